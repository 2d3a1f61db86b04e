"""Lists the lessons in the order in which they are taught. To add a lesson, add one entry.

The tests in `tests/components/lessons` check each text. A lesson names a cause only if a
test there shows that the effect goes away without that cause.
"""

import re
from dataclasses import dataclass

from ants.problems.catalogue import CITY_SETS, all_benchmarks
from ants.solvers import BUILT_IN, all_solvers


@dataclass(frozen=True, kw_only=True)
class Lesson:
    """A lesson has one question, the runs that answer it, and a text for each stage of its card."""

    number: int
    """A link names the lesson by this number. A number keeps its topic in every release."""
    title: str
    """The title names the topic, and does not give the answer."""
    settings: str
    """These are the settings of Watch, written as in a link."""
    labels: tuple[str, ...]
    """The labels name the panels, and are also the choices for the prediction."""
    setup: str
    """This says what the student must know before the question."""
    question: str
    pause: int
    """The lesson pauses at this generation of the first panel, where there is something to see."""
    notice: str
    """This says what the runs with the lesson's own seed show at the pause."""
    answer: str
    """This is the label that answers the question."""
    finding: str
    """This says what happens by the end of the runs, over many seeds."""
    attempt: str
    """This says what the student can try afterwards."""
    seed: int = 1
    follow: bool = False
    """If this is set, the maps zoom in, because what there is to notice is small."""
    roles: tuple[str, ...] = ()
    """These are the labels of the roles that its texts speak of, and that a race leaves out."""
    found: float | None = None
    """Only the best valley has errors below this. With None, the card counts wins instead."""
    asks_for_last: bool = False
    """If this is set, the question is which panel does worst, and the card counts last places."""
    more: tuple[tuple[str, str], ...] = ()
    """Each further link is a label, and an address relative to the dashboard's home."""

    @property
    def links(self) -> tuple[tuple[str, str], ...]:
        return (*self.more, ("See many runs in Compare", f"compare?{self.settings}"))

    @property
    def is_available(self) -> bool:
        """Return whether its names mean what is built in. A plugin may have taken a newer name."""
        solvers = [all_solvers().get(name) for name in re.findall(r"solver=(\w+)", self.settings)]
        (function,) = re.findall(r"function=(\w+)", self.settings)
        is_taken = function in CITY_SETS and all_benchmarks().get(function) != CITY_SETS[function]
        return not is_taken and BUILT_IN.issuperset(solvers)


LESSONS = (
    Lesson(
        number=8,
        title="The basics: exploring and exploiting",
        settings="function=rastrigin&solver=hill:reach=0.02&solver=random&budget=1000",
        labels=("Small steps", "Random points"),
        setup="Two algorithms look for the optimum, the lowest point of this landscape. They "
        "cannot see the map. Each has a budget of 1,000 evaluations, so it may ask for the value "
        "at 1,000 points. One takes small steps, and only downhill. The other tries random points.",
        question="Which usually ends with the lower value?",
        pause=10,
        notice="Both have run 10 generations, which here are rounds of 20 evaluations. “Small "
        "steps” is at the bottom of a valley that is not the lowest one. This is a local minimum: "
        "every small step from it goes uphill. “Random points” has found a lower value. The curves "
        "show the error: how far the best value so far is above the optimum's value.",
        answer="Random points",
        finding="Improving a good point is called exploiting, and trying new places is called "
        "exploring. “Small steps” only exploits, so it stops in a local minimum. On a landscape "
        "with only one valley, it wins. One run can be lucky, so we repeat it with other seeds. "
        "A seed is the number that decides a run's random choices.",
        attempt="Press “New seed” a few times. Does the same algorithm always win? Then let "
        "“Small steps” explore too: set “Restart after” to 20.",
        more=(
            (
                "Watch both with only one valley",
                "?function=sphere&solver=hill:reach=0.02&solver=random&budget=1000",
            ),
        ),
    ),
    Lesson(
        number=1,
        title="Moving the nest in API",
        settings="function=ackley&solver=api:recruitment=off"
        "&solver=api:nest_period=0,recruitment=off,patience=0",
        labels=("Moves its nest", "Never moves"),
        setup="In the API algorithm, ants search at sites around a nest. The first colony moves "
        "its nest to the best point every 50 generations, and starts new sites. The second keeps "
        "its nest and its sites. Recruitment is off in both, so the ants do not share sites.",
        question="Which colony usually ends with the smaller error?",
        pause=100,
        notice="After 100 generations, the first colony has moved its nest twice, and the nest is "
        "now next to the optimum. The second nest is still where both began, far from the optimum.",
        answer="Moves its nest",
        finding="The median error of the moving colony is more than ten times smaller. The fixed "
        "nest loses because it is far from the optimum: if both start there, the advantage "
        "disappears. This result needs recruitment to be off. With recruitment on, which is API's "
        "default, the fixed nest wins more often.",
        attempt="Click the optimum on the map of “Never moves”, and then the button that appears, "
        "to put its nest there. Does the moving colony still win?",
        more=(
            (
                "Compare with recruitment on",
                "compare?function=ackley&solver=api&solver=api:nest_period=0,patience=0",
            ),
        ),
    ),
    Lesson(
        number=2,
        title="Short and long reaches in API",
        settings="function=schaffer_7&solver=api&solver=api:site_min=0.5,site_max=0.5,local_min=0.1"
        "&solver=api:site_max=0.01,local_max=0.001",
        labels=("Mixed reaches", "All long", "All short"),
        setup="An ant's reach is how far it searches. The first colony has ants with short, medium "
        "and long reaches. In the second colony all the reaches are long, and in the third they "
        "are all short. All three start from the same nest.",
        question="Which colony usually ends with the smallest error?",
        pause=149,
        notice="After 149 generations, the first two colonies have moved their nests close to the "
        "optimum, and “Mixed reaches” has the smallest error. “All short” has hardly left the "
        "place where it started.",
        answer="Mixed reaches",
        finding="The mixed colony wins nearly every run. “All long” gets near the optimum, but its "
        "error stays larger. “All short” usually comes last, because it starts too far away. If "
        "its nest starts at the optimum, it usually wins.",
        attempt="Change the function to Sphere, which has only one valley. Is the order of the "
        "three colonies the same?",
        roles=("Path to a site",),
    ),
    Lesson(
        number=3,
        title="How fast GACO shrinks its region",
        settings="function=rastrigin&solver=gaco:shrink=0.5&solver=gaco:shrink=0.1",
        labels=("Bold", "Careful"),
        setup="GACO searches inside a region, and shrinks it every 5 generations. “Bold” halves "
        "its width and its height, which removes 75% of the area. “Careful” makes them a tenth "
        "shorter, which removes 19%. The best valley is the one that contains the optimum.",
        question="Which finds the best valley more often?",
        pause=20,
        notice="At generation 20 of this run, “Bold” has just cut the optimum out of its region, "
        "the square with the thick border. Its map is zoomed in. The region never grows, so its "
        "ants cannot go back there. The region of “Careful” is much larger, and still contains the "
        "optimum.",
        answer="Careful",
        finding="“Bold” misses the best valley in about two runs out of five, because it cuts the "
        "optimum out of its region. “Careful” almost never misses it. But in a lucky run, "
        "“Bold” ends with a much smaller error.",
        attempt="Under “Run”, set the seed to 1. In that run “Bold” keeps the optimum. Which "
        "colony ends with the smaller error?",
        seed=4,
        follow=True,
        found=0.99,
    ),
    Lesson(
        number=4,
        title="The size of the region in ACORSES",
        settings="function=schwefel_2_26&solver=acorses:region=1&solver=acorses:region=0.05",
        labels=("Wide region", "Narrow region"),
        setup="ACORSES searches a shrinking region around its best point. The wide region starts "
        "by covering the whole map. The narrow one is at most a tenth as wide as the map, from the "
        "second generation on. This landscape has deep valleys that are far apart. The best valley "
        "is the one that contains the optimum.",
        question="Which finds the best valley more often?",
        pause=80,
        notice="At generation 80, the wide region still covers several valleys, and its best point "
        "is in the best one. The narrow region lies inside one other valley, and does not contain "
        "the optimum.",
        answer="Wide region",
        finding="The wide region almost always finds the best valley, and the narrow one misses it "
        "in most runs. But a wide region is not always better. On Sphere, which has only one "
        "valley, the median error of the narrow region is more than 100 times smaller.",
        attempt="Make the wide region shrink faster: lower its “Region kept” to 0.97. Does its "
        "error get smaller? Does it still find the best valley with every seed?",
        found=118,
        more=(
            (
                "Watch both on Sphere",
                "?function=sphere&solver=acorses:region=1&solver=acorses:region=0.05",
            ),
        ),
    ),
    Lesson(
        number=5,
        title="The number of nests in the life cycle",
        settings="function=schwefel_2_26&solver=lifecycle&solver=lifecycle:nests=1,max_nests=1",
        labels=("Several nests", "One nest"),
        setup="In the first panel, five to ten nests share the budget of evaluations. In the "
        "second panel, one nest has the whole budget, so it can run many more generations. The "
        "best valley is the one that contains the optimum.",
        question="Which finds the best valley more often?",
        pause=10,
        notice="After 10 generations, the first panel has ten nests spread over the map, and one "
        "of them is in the best valley. The nest of the second panel is in another valley.",
        answer="Several nests",
        finding="Several nests almost always find the best valley. One nest ends in another valley "
        "in about half of the runs, although it runs more than three times as many generations.",
        attempt="Give the second colony two nests: set its “Limit for new nests” and its “Nests” "
        "to 2. How many nests does it need to find the best valley with nearly every seed?",
        found=118,
    ),
    Lesson(
        number=6,
        title="Random steps and following in ICAC",
        settings="function=rastrigin&solver=icac:local_chance=1,local_decay=1,use_crossover=off"
        "&solver=icac:local_chance=0,use_crossover=off&budget=2000",
        labels=("Random steps", "Followers"),
        setup="In the first ICAC colony, every step is random. In the second, every step goes "
        "toward other ants, and good ants that are near are preferred. An ant moves only if the "
        "new point is better. Crossover is off in both.",
        question="Which colony usually ends with the smaller error?",
        pause=30,
        notice="At generation 30, “Random steps” is ahead. The followers have not improved their "
        "best value since generation 2, so their curve is flat.",
        answer="Random steps",
        finding="The followers usually stop improving in the first tenth of the run, because "
        "following alone gives them too few new points to try. With some random steps, or with "
        "crossover, their median error is more than ten times smaller.",
        attempt="Give the followers some random steps: raise their “Chance of a random step” to "
        "0.3. Does their curve still become flat so early?",
        roles=("Random step", "Directed step"),
    ),
    Lesson(
        number=9,
        title="Inertia in a particle swarm (PSO)",
        settings="function=rosenbrock&solver=pso:inertia=0.1&solver=pso:inertia=0.7"
        "&solver=pso:inertia=1&budget=2000",
        labels=("Inertia 0.1", "Inertia 0.7", "Inertia 1"),
        setup="In PSO, particles are pulled toward the best points found so far. Inertia is the "
        "share of its velocity that a particle keeps in each generation. The optimum of this "
        "landscape lies in a long, curved valley.",
        question="Which swarm usually ends with the smallest error?",
        pause=60,
        notice="At generation 60, the swarm with inertia 0.1 is the slowest, and it is still "
        "far from the optimum. With inertia 1, the particles fly all over the map. The swarm with "
        "inertia 0.7 is ahead.",
        answer="Inertia 0.7",
        finding="With inertia 0.1, the particles slow down early, and often end before they reach "
        "the optimum. With inertia 1, they do not slow down, and the error stays large. The median "
        "error with inertia 0.7 is more than 100 times smaller than with either of them.",
        attempt="Change the function to Sphere, which is a round bowl. Which swarm's error falls "
        "fastest now?",
        roles=("Velocity",),
    ),
    Lesson(
        number=10,
        title="The speed of cooling in simulated annealing",
        settings="function=schwefel_2_26&solver=anneal:cooling=0.1&solver=anneal&budget=2000",
        labels=("Fast cooling", "Slow cooling"),
        setup="In simulated annealing, one walker takes random steps. It accepts every step "
        "downhill. It also accepts some steps uphill, and more of them at a high temperature. "
        "After each generation, the first walker keeps 10% of its temperature, and the second "
        "keeps 90%.",
        question="Which finds the best valley more often?",
        pause=12,
        notice="At generation 12, “Fast cooling” is in a valley that is not the best one, and it "
        "has made no uphill move since generation 4. “Slow cooling” still makes many uphill moves, "
        "which are the orange arrows. It has already visited the best valley.",
        answer="Slow cooling",
        finding="“Slow cooling” finds the best valley in most runs, and “Fast cooling” seldom "
        "does. A cold walker cannot climb the hills around its valley. If its steps are long "
        "enough to jump over the hills, “Fast cooling” finds the best valley too.",
        attempt="Change the function to Sphere, which has only one valley. Is slow cooling still "
        "better? Choose Temperature in the menu above the curves to see how each walker cools.",
        found=118,
    ),
    Lesson(
        number=11,
        title="Constraints and the weight of a penalty",
        settings="function=three_bar_truss&solver=api:handling=penalty,penalty_weight=1"
        "&solver=api:handling=penalty,penalty_weight=100&solver=api:handling=penalty&budget=2000",
        labels=("Weight 1", "Weight 100", "Weight 1,000"),
        setup="Each point is a design for a frame, and its value is the steel that it uses. The "
        "frames in the red region break, so they do not count. The ants may enter that region, but "
        "a penalty is added to the value there: a number called the weight, times the amount by "
        "which the frame is overloaded.",
        question="Which colony usually finds the best allowed frame?",
        pause=55,
        notice="Each colony has moved its nest to the point that looks best to it. The nests of "
        "“Weight 1” and “Weight 100” are far inside the forbidden region, so they are drawn "
        "hollow. The nest of “Weight 1,000” is at the boundary. “Weight 1” is ahead for now, with "
        "a point that it found before it moved.",
        answer="Weight 1,000",
        finding="A forbidden frame can use less steel than any allowed frame. "
        "With a small weight, the colony saves more "
        "than it pays as a penalty. So the lowest point that it sees is in the forbidden "
        "region, and it goes there. With a weight of 1,000, the lowest point that it sees is the "
        "true optimum. The weight that is needed depends on the problem.",
        attempt="Change the “Penalty weight” of the second colony. What is the smallest weight "
        "that brings its nest to the boundary? Then set its “Constraint rule” to feasible first, "
        "which needs no weight.",
    ),
    Lesson(
        number=7,
        title="Does it matter where the optimum is?",
        settings="function=rastrigin&shift=2&solver=icac&solver=gaco&budget=2000",
        labels=("ICAC", "GACO"),
        setup="Rastrigin's optimum is normally at the centre of the map. There, ICAC and GACO both "
        "find the best valley, the one that contains the optimum, in about nine runs out of ten. "
        "Here we have shifted the landscape, so that the optimum is near a corner.",
        question="Which algorithm gets worse after the shift?",
        pause=30,
        notice="At ICAC's generation 30, none of its ants is in the best valley. GACO's region has "
        "shrunk toward the corner, and it contains the optimum.",
        answer="ICAC",
        finding="ICAC now finds the best valley in only about half of the runs. When it does, its "
        "error is usually smaller than GACO's. "
        "GACO does about as well as before. So a test with the optimum at the "
        "centre can make an algorithm look better than it is. We have not found the cause. The "
        "shift also harms ICAC when its crossover is off.",
        attempt="“Shift” is a seed for the place of the optimum, and not a distance. "
        "Set it to 1, which happens to put the optimum nearer to the centre. Does ICAC find it "
        "more often? What in ICAC's rules could explain this?",
        found=0.99,
        more=(
            (
                "Compare with no shift",
                "compare?function=rastrigin&solver=icac&solver=gaco&budget=2000",
            ),
        ),
    ),
    Lesson(
        number=12,
        title="From 2 variables to 30",
        settings="function=sphere&dim=30&shift=1&solver=gaco&solver=ga",
        labels=("GACO", "GA"),
        setup="GACO searches a region that shrinks toward its best points. A genetic algorithm "
        "(GA) mixes good points and changes them a little. On this bowl with 2 variables, GACO "
        "wins nearly every run. Here there are 30. Each variable has a vertical axis, and each "
        "point is a line across the axes.",
        question="Which usually ends with the smaller error?",
        pause=21,
        notice="At generation 21, GACO is ahead. But its region is the bar on each axis, and the "
        "optimum is the ring. On 12 of the 30 axes, the ring is already outside the bar. The "
        "region never grows, so the ants cannot go back there.",
        answer="GA",
        finding="GACO fails because it cuts the optimum out of its region, in nearly every "
        "variable. One point decides each cut in all 30 variables at once, and even a good point "
        "is on the wrong side in some of them. The GA has no region, and its median error is more "
        "than ten times smaller. So a test with 2 variables can hide a weakness.",
        attempt="Set Dimensions to 2, then to 5, and then to 10. With how many "
        "variables does GACO begin to lose the optimum? With how many does the GA begin to win?",
        more=(("Watch both with 2 variables", "?function=sphere&shift=1&solver=gaco&solver=ga"),),
    ),
    Lesson(
        number=13,
        title="Pheromone and distance in Ant System",
        settings="function=cities30&solver=ant_system:beta=0&solver=ant_system:alpha=0"
        "&solver=ant_system&budget=1500",
        labels=("Pheromone only", "Distance only", "Both"),
        setup="Ants look for the shortest tour through 30 cities. Each ant leaves pheromone on its "
        "tour, and a shorter tour gets more. In the first colony, an ant chooses its next city "
        "only by the pheromone. In the second, it only prefers near cities. The third uses both.",
        question="Which colony usually ends with the longest tour?",
        pause=20,
        notice="At generation 20, “Pheromone only” has no strong trail, and its best tour is "
        "more than twice as long as the optimal one. “Distance only” has trails, but its ants "
        "ignore them. “Both” is within 1% of the optimum.",
        answer="Pheromone only",
        finding="Distance matters more, but with these weights the ants need both. “Pheromone "
        "only” usually ends about 150% above the optimum, which is almost as far as random tours. "
        "“Distance only” learns nothing from earlier tours, and ends about 45% above it. “Both” "
        "usually ends within 1%.",
        attempt="Give “Distance only” a “Weight of distance” of 10, so that its ants nearly "
        "always go to the nearest city. On this small map, it then does about as well as “Both”. "
        "Can any “Weight of pheromone” do the same for “Pheromone only”?",
        asks_for_last=True,
    ),
    Lesson(
        number=14,
        title="Stagnation in Ant System",
        settings="function=cities50&solver=ant_system:alpha=5&solver=ant_system&budget=4000",
        labels=("Strong pull", "Gentle pull"),
        setup="The “Weight of pheromone” says how strongly a trail pulls an ant. It is 5 in the "
        "first colony, and 1 in the second. The gauge under each map shows stagnation: how alike "
        "the ants' tours are. At 100%, all the ants build the same tour.",
        question="Which colony usually ends with the shorter tour?",
        pause=20,
        notice="At generation 20, “Strong pull” is ahead. But only one trail is left, and its "
        "stagnation is 100%: every ant builds the same tour. “Gentle pull” still has side trails, "
        "and its stagnation is under 60%.",
        answer="Gentle pull",
        finding="“Strong pull” finds a good tour sooner. By generation 20 its stagnation is about "
        "90% or more, and it seldom improves after that. “Gentle pull” stays near 60%, so it "
        "keeps trying new tours, and it wins most runs.",
        attempt="Lower the “Evaporation” of “Strong pull” to 0.05, so that its other trails last "
        "longer. Does it stagnate later? Choose Stagnation in the menu above the curves to see.",
    ),
)
BY_NUMBER = {lesson.number: lesson for lesson in LESSONS}
