from verify import Statement

STATEMENT = Statement("definition-12", [])
