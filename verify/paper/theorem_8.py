from verify import Statement

STATEMENT = Statement("theorem-8", [])
