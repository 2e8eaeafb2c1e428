from verify import Statement

STATEMENT = Statement("lemma-21", [])
