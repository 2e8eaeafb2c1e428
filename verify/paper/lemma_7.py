from verify import Statement

STATEMENT = Statement("lemma-7", [])
