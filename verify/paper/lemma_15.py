from verify import Statement

STATEMENT = Statement("lemma-15", [])
