from itertools import combinations

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.report.samples import USES
from verify.report.graph import NODE_WIDTH, dependency_graph
from verify.report.outline import Outline
from verify.results import Report, StatementResult


def graph_of(uses):
    statements = [StatementResult(id=name, uses=used) for name, used in uses.items()]
    return dependency_graph(Outline(Report(statements=statements, results=[])))


def test_a_statement_stands_above_all_that_it_uses():
    height = {node.section.statement.id: node.y for node in graph_of(USES).nodes}
    assert all(height[user] < height[used] for user in USES for used in USES[user])


def test_an_implied_edge_is_left_out():
    assert len(graph_of({"a": ["b", "c"], "b": ["c"], "c": []}).edges) == 2
    assert graph_of({"a": ["unknown"], "b": []}) is None


@settings(max_examples=40)
@given(st.fixed_dictionaries({name: st.lists(st.sampled_from("abcdefg"), max_size=3) for name in "abcdefg"}))
def test_any_graph_is_drawn_whole_and_without_overlap(uses):
    graph = graph_of(uses | {"z": ["a"]})
    assert len(graph.nodes) == 8
    assert all(NODE_WIDTH / 2 <= node.x <= graph.width - NODE_WIDTH / 2 for node in graph.nodes)
    assert all(a.y != b.y or abs(a.x - b.x) > NODE_WIDTH for a, b in combinations(graph.nodes, 2))
