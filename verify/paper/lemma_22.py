from verify import Statement

STATEMENT = Statement("lemma-22", [])
