"""The parameters of API. The paper's values are in its sections 3.2, 3.3 and 4.1."""

from typing import Literal

from ..parameters import Parameters, parameter

AMPLITUDE = (1e-6, 1)


class ApiParameters(Parameters):
    ants: int = parameter(
        20,
        "Ants",
        "The number of ants. Each ant evaluates one point in each generation.",
        range=(1, 500),
        symbol="n",
        common=True,
    )
    sites: int = parameter(
        2,
        "Sites for each ant",
        "The number of hunting sites that an ant can remember.",
        range=(1, 20),
        symbol="p",
        common=True,
    )
    nest_period: int = parameter(
        50,
        "Nest moves every",
        "The number of generations between two moves of the nest. 0 means never.",
        range=(0, 1000),
        symbol="T",
        common=True,
    )
    recruitment: bool = parameter(
        True,
        "Tandem recruitment",
        "In each generation, one ant may lead another ant to a better site.",
        common=True,
    )
    patience: int = parameter(
        50,
        "Patience",
        "An ant forgets a site after more than this many failed probes in a row, unless a nest "
        "move erases the site first. An ant with patience 0 never forgets.",
        range=(0, 1000),
        symbol="P_local",
    )
    site_min: float = parameter(
        0.01,
        "Site reach, first ant",
        "How far from the nest the first ant may create a site, as a fraction of the box's width.",
        range=AMPLITUDE,
        symbol="A_site(1)",
    )
    site_max: float = parameter(
        1.0,
        "Site reach, last ant",
        "How far from the nest the last ant may create a site, as a fraction of the box's width. "
        "A single ant also uses this value. From each ant to the next, the reach is multiplied by "
        "the same factor.",
        range=AMPLITUDE,
        symbol="A_site(n)",
    )
    local_min: float = parameter(
        0.001,
        "Local reach, first ant",
        "How far from its site the first ant may probe, as a fraction of the box's width.",
        range=AMPLITUDE,
        symbol="A_local(1)",
    )
    local_max: float = parameter(
        0.1,
        "Local reach, last ant",
        "How far from its site the last ant may probe, as a fraction of the box's width. "
        "A single ant also uses this value. From each ant to the next, the reach is multiplied by "
        "the same factor.",
        range=AMPLITUDE,
        symbol="A_local(n)",
    )
    nest_x: float | None = parameter(
        None,
        "First nest, variable 1",
        "Where the nest starts in the first variable, from 0 (its lower bound) to 1 (its upper "
        "bound). Auto is a random place. With one or two variables, you can also click the map.",
        range=(0, 1),
    )
    nest_y: float | None = parameter(
        None,
        "First nest, variable 2",
        "Where the nest starts in the second variable, if there is one, from 0 (its lower bound) "
        "to 1 (its upper bound). Auto is a random place. Any further variables are always random.",
        range=(0, 1),
    )
    encoding: Literal["real", "binary"] = parameter(
        "real",
        "Encoding",
        "With binary encoding, a point is a string of bits, and an ant moves by flipping bits. A "
        "reach is then the largest fraction of the bits that it flips, but it flips at least one.",
    )
    bits: int = parameter(
        10,
        "Bits for each variable",
        "The number of bits that store one variable in binary encoding.",
        range=(2, 30),
    )

    from_paper = frozenset(
        {"ants", "sites", "nest_period", "recruitment", "patience"}
        | {"site_min", "site_max", "local_min", "local_max"}
        | {"nest_x", "nest_y", "encoding", "bits"}
    )

    def without_effect(self) -> dict[str, str]:
        reasons = {}
        if self.encoding == "real":
            reasons["bits"] = "Only binary encoding uses bits."
        if self.ants == 1:
            reasons["recruitment"] = "Recruitment needs at least two ants."
            for name in ("site_min", "local_min"):
                reasons[name] = "A single ant uses the reach of the last ant."
        shortest_reach = self.site_max if self.ants == 1 else min(self.site_min, self.site_max)
        if self.encoding == "real" and shortest_reach == 1:
            for name in ("nest_x", "nest_y"):
                reasons[name] = "Every ant can reach the whole box, wherever the nest is."
        if self.nest_period == 1:
            reasons["sites"] = "The nest moves before an ant can create a second site."
        if 0 < self.nest_period <= self.sites:
            for name in ("local_min", "local_max"):
                reasons[name] = "The nest moves before an ant can probe around a site."
        # An ant creates its sites, fails twice at one, and needs one more generation to replace it.
        if 0 < self.nest_period < self.sites + 3:
            reasons["patience"] = "The nest moves before an ant can replace a forgotten site."
        return reasons
