"""Routes over the walking map that share no door, stair or stairway."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Callable, Container, Iterable, Iterator

from keelcheck.arrangement.walking.floors import Floor
from keelcheck.arrangement.walking.links import Link
from keelcheck.arrangement.walking.reach import WalkingMap

Allowed = Callable[[Link, Floor], bool]
# A floor is two nodes, its way in and its way out, so that the flow through it can be limited.
_Node = tuple[Floor, bool]
_Step = tuple[Link, Floor]

_SHAFTS = ("stairway", "escape_trunk")


def connected(walk: WalkingMap, start: Iterable[Floor], allowed: Allowed) -> list[Floor]:
    """The floors reached from these, nearest first. `allowed(link, floor)` lets a link be taken onto a floor."""
    found = list(start)
    seen = set(found)
    for floor in found:
        for link in walk.links_of(floor):
            beyond = link.beyond(floor)
            if beyond not in seen and allowed(link, beyond):
                seen.add(beyond)
                found.append(beyond)
    return found


def independent_routes(
    walk: WalkingMap, start: Iterable[Floor], goal: Container[Floor], allowed: Allowed, most: int = 2
) -> list[list[Link]]:
    """As many routes as there are, up to `most`, from any of the `start` floors to any `goal`.

    No two share a link, or a level of a stairway or trunk; they may cross the same room or corridor. This is a
    maximum flow, so a first route that blocks a second is taken up again.
    """
    sources = dict.fromkeys(start)
    taken: set[_Step] = set()
    through: Counter[Floor] = Counter()

    def onward(node: _Node) -> Iterator[tuple[_Node, _Step | None]]:
        floor, leaving = node
        if through[floor] if leaving else floor.use not in _SHAFTS or not through[floor]:
            yield (floor, not leaving), None
        for link in walk.links_of(floor):
            beyond = link.beyond(floor)
            if leaving and (link, floor) not in taken and beyond not in sources and allowed(link, beyond):
                yield (beyond, False), (link, floor)
            elif not leaving and (link, beyond) in taken:
                yield (beyond, True), (link, beyond)

    for _ in range(most):
        steps = _search([(floor, True) for floor in sources], onward, goal)
        for (floor, leaving), step in steps:
            if step is None:
                through[floor] += 1 if leaving else -1
            else:
                taken ^= {step}
        if not steps:
            break
    taken -= {(link, floor) for link, floor in taken if (link, link.beyond(floor)) in taken}
    firsts = [(link, floor) for floor in sources for link in walk.links_of(floor) if (link, floor) in taken]
    return [_follow(walk, first, taken, goal) for first in firsts]


def _search(
    starts: list[_Node], onward: Callable[[_Node], Iterator[tuple[_Node, _Step | None]]], goal: Container[Floor]
) -> list[tuple[_Node, _Step | None]]:
    came: dict[_Node, tuple[_Node, _Step | None] | None] = dict.fromkeys(starts)
    queue = deque(starts)
    while queue:
        here = queue.popleft()
        for node, step in onward(here):
            if node in came:
                continue
            came[node] = here, step
            if node[0] in goal and not node[1]:
                steps = []
                while before := came[node]:
                    steps.append((node, before[1]))
                    node = before[0]
                return steps
            queue.append(node)
    return []


def _follow(walk: WalkingMap, step: _Step, taken: set[_Step], goal: Container[Floor]) -> list[Link]:
    route = []
    while True:
        taken.remove(step)
        route.append(step[0])
        floor = step[0].beyond(step[1])
        if floor in goal:
            return route
        step = next((link, floor) for link in walk.links_of(floor) if (link, floor) in taken)
