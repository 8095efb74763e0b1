"""The selector and the bookkeeper."""

import random

import pytest

import graft
from graft import avatar
from support import AtMostTwo, all_models


def test_a_selection_exists_exactly_when_brute_force_finds_one() -> None:
    for rng in map(random.Random, range(15)):
        selector = avatar.Selector(minimize_model=rng.random() < 0.7)
        names = [selector.new_name() for _ in range(8)]
        assert names == list(range(1, 9))
        clauses: list[list[int]] = []
        active: set[int] = set()
        while True:
            conditions, parts = rng.sample(names, rng.randint(0, 2)), rng.sample(names, rng.choice([0, 2, 2, 3]))
            if parts:
                selector.add_split(conditions, parts, len(clauses))
            else:
                selector.add_conflict(conditions := rng.sample(names, 2), len(clauses))
            clauses.append([-name for name in conditions] + parts)
            update = selector.update()
            if update.outcome is avatar.Outcome.refuted:
                break
            active = active.difference(update.deactivated).union(update.activated)
            assert active == set(selector.active()) and not selector.pending()
            assert all(any((abs(lit) in active) == (lit > 0) for lit in clause) for clause in clauses)
        assert not any(all_models(8, [clauses[tag] for tag in selector.core().tags]))
        assert selector.proof().steps[-1].clause == []


def test_the_bookkeeper_freezes_withdraws_and_expires() -> None:
    selector, loads = avatar.Selector(), dict[int, avatar.Load]()

    def weight(name: int, load: avatar.Load) -> float:
        loads[name] = load
        with pytest.raises(graft.UsageError):
            selector.new_name()
        return 1 + load.live

    books, naming = avatar.Bookkeeper(selector, weight), avatar.Naming[str](selector)
    names = [naming.name(text).name for text in "pq"]
    assert naming.name("p") == (names[0], False) and naming.find("r") is None
    for name in names:
        books.add_component(name, name)
    selector.add_split([], names, 0)
    (first,) = books.update().activated
    books.on_derived(10, [first], "discard")
    books.on_derived(11, [], avatar.Retention.keep)
    books.add_entry(7, {first})
    assert books.on_reduced(11, frozenset([first])) is avatar.Fate.frozen and not books.is_live(11)
    selector.add_conflict([first], 1)
    changes = books.update()
    assert loads[first] == (2, 1) and books.statistics().frozen == 1
    assert sorted(changes.to_withdraw) == [first, 10] and sorted(changes.to_reinsert) == [3 - first, 11]
    assert changes.to_release == [10] and changes.expired == [7]


def test_a_theory_constrains_ground_names() -> None:
    selector = avatar.Selector()
    naming = avatar.Naming[str](selector)
    names = [naming.ground_name(atom, positive=False).name for atom in "abc"]
    assert naming.find_ground("a", False) == names[0] < 0 and naming.find_ground("a", True) is None
    selector.attach(AtMostTwo(names))
    outcomes = []
    for tag, name in enumerate(names):
        selector.add_split([], [name], tag)
        outcomes.append(selector.update().outcome)
    assert outcomes == ["selected", "selected", "refuted"]
