from verify import Statement

STATEMENT = Statement("experiments", [])
