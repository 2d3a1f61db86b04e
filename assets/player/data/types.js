// The shapes of what the server sends. `components/player/plan.py` and `packs.py` write them.

/**
 * @typedef {number[]} Window The low and the high edge on each axis in turn, in the function's own units.
 * @typedef {{left: number, top: number, width: number, height: number}} Area In pixels.
 *
 * @typedef {object} Role
 * @property {string} label
 * @property {string} mark
 * @property {string} tone
 * @property {string} help
 * @property {number} size
 * @property {boolean} glides
 * @property {boolean} fleeting
 * @property {boolean} chosen
 * @property {boolean} minor
 * @property {string} group
 * @property {boolean} [unused] Whether the scenes lack it with this problem and this view.
 * @property {boolean} [isDetail] Whether only Explain draws it, unless the viewer switches it on.
 *
 * @typedef {object} Layer
 * @property {number} role
 * @property {number} count
 * @property {ArrayLike<number>} at The place of each mark in turn. On a plane, that is its x and y.
 *   Among cities it is a whole tour, and a layer of edges has only their `ids` instead.
 * @property {Float64Array} [to]
 * @property {Float64Array} [radius]
 * @property {Float64Array} [values]
 * @property {Float64Array} [ids]
 * @property {Float64Array} [groups]
 * @property {Float64Array} [strength]
 * @property {Float64Array} [scale]
 * @property {Float64Array} [infeasible] 1 for a mark whose place violates a constraint.
 * @property {string[]} [labels]
 * @property {Layer} [startOf] A longer layer, of which these are the first rows.
 * @property {Map<number, number>} [rows] The row of each id, made when first needed.
 *
 * @typedef {object} Best A point that was the best so far, with all of its variables.
 * @property {number} foundAt The number of its evaluation.
 * @property {Float64Array} point
 * @property {Float64Array} atBounds 1 for each variable that is at a bound.
 *
 * @typedef {object} Frame
 * @property {number} generation The last that has begun, or with `unfinished` the last before it.
 * @property {number} spent
 * @property {string} sentence
 * @property {string[][]} [table] The figures behind the sentence. The first row is the heading.
 * @property {Best} [best]
 * @property {Window} focus
 * @property {Layer[]} layers From back to front.
 * @property {Layer[]} named What the sentence names.
 * @property {boolean} [idle] Whether nothing happened in this phase.
 * @property {boolean} [unfinished] Whether it also shows a part of the next generation's points.
 * @property {Frame} [finished] The frame that those points were added to.
 *
 * @typedef {object} Place A place in one run: so many evaluations, or else the end of a generation.
 * @property {number} [evaluations]
 * @property {number} [generation]
 * @property {number} [phase] Within the generation, from 0. The default is its last.
 *
 * @typedef {object} Chunk Some consecutive generations.
 * @property {History} history
 * @property {Generation[]} generations There are none if only the history was sent.
 *
 * @typedef {object} ChunkRequest
 * @property {number} first The index of the chunk to begin with.
 * @property {Place} [to] The place to go on to. Without it, only the first chunk is wanted.
 * @property {"history" | "frames" | "phases"} detail What is wanted of the last chunk.
 *
 * @typedef {object} Generation
 * @property {Layer} [tried] Its evaluations in order, if it made any.
 * @property {Best[]} [bests] Those of its whole chunk.
 * @property {Frame[]} frames Its end, or each of its phases.
 *
 * @typedef {object} History
 * @property {number} first Its first generation.
 * @property {number} generations Its last generation.
 * @property {boolean} done Whether the run ends there.
 * @property {boolean} [isStudents] The student makes this run by hand, and may add more tries.
 * @property {string} [error] What ended the run, if it failed.
 * @property {string[]} [warnings] The faults of a user's own algorithm. Each follows its name.
 * @property {number[]} chunkEnds The last generation of each chunk that it covers.
 * @property {Record<string, Float64Array>} columns
 * @property {[number, string][]} events
 * @property {Float64Array} improvedAt
 * @property {Float64Array} improvedTo
 *
 * @typedef {Pick<History, "improvedAt" | "improvedTo">} Progress
 *
 * @typedef {object} Others The other seeds that every panel has finished.
 * @property {number[]} seeds
 * @property {Progress[][]} runs For each seed, each panel's.
 * @property {boolean} settled Whether no more will come.
 * @property {string} note Why there are fewer than were asked for.
 * @property {string} change The verdict on the last edit.
 *
 * @typedef {object} Grid The landscape in a window: its shades, or in 1-D points of its curve.
 * @property {Window} window
 * @property {number} size
 * @property {string} scale
 * @property {string} note
 * @property {number[]} through The point that a slice passes through. Other grids have no numbers here.
 * @property {number[]} stops The values at evenly spaced shades, the best first.
 * @property {boolean[]} cut Whether some values lie beyond the first stop, and the last.
 * @property {Float32Array} shades From 0, the best, to 1, row by row from the bottom. NaN is a hole.
 * @property {boolean} holes
 * @property {Float64Array} [places]
 * @property {Float64Array} [values]
 * @property {Region} [region] Only a problem with constraints has one.
 *
 * @typedef {object} Region The constraints, at the corners of the cells of a grid's window.
 * @property {number} columns
 * @property {number} rows
 * @property {Float64Array[]} excesses For each limit, how far it is exceeded, row by row from the bottom.
 * @property {string[]} names The constraint that each limit belongs to.
 * @property {number[] | null} speck A feasible point, if one was found and no corner is feasible.
 *
 * @typedef {object} Through The best point of a run, for a slice to pass through.
 * @property {string} point Its coordinates as in a link. It is empty if the run has no best point yet.
 * @property {string} query The run.
 * @property {number} spent The run's evaluations at that moment.
 *
 * @typedef {{value: number | null, violated: string[]}} Reading The problem at one point.
 *
 * @typedef {object} Cities
 * @property {number[][]} points
 * @property {string[]} names One for each city, or none.
 * @property {string} rule How distances follow from the points. It is empty if a matrix gives them.
 * @property {boolean} isOnAGlobe
 * @property {number[]} optimalTour It is empty if it is not known.
 *
 * @typedef {object} Problem
 * @property {string} link Its fields in a link.
 * @property {string} query The same, with the version of a plugin that defines it.
 * @property {string} title
 * @property {string} view The name of its view.
 * @property {string[]} names The name of each variable.
 * @property {number[]} axes The variables that the view shows.
 * @property {boolean} showsWholePoints Whether a place on the map stands for one solution.
 * @property {boolean} hasSlices Whether the user may choose a slice.
 * @property {number} maxThings No layer shows more things than this.
 * @property {Window} box
 * @property {number} sign
 * @property {boolean} constrained
 * @property {number | null} optimum
 * @property {number} optimumTolerance A value may be this much better than the optimum.
 * @property {number[][]} optima The place of each.
 * @property {string} noun What a sentence calls one solution.
 * @property {string} quantity What it calls the number that is optimised.
 * @property {{factor: number, unit: string, floor: number}} errorScale An error is the distance
 *   from the optimum times the factor. A curve draws smaller errors than the floor at the floor.
 * @property {Record<string, number>} references The values of simple methods, by their names.
 * @property {Cities} [cities]
 * @property {{target: number, digits: number}} ties The two numbers of the rule for ties.
 *
 * @typedef {object} PanelPlan
 * @property {string} query
 * @property {string} [run] The same without the view.
 * @property {string} title
 * @property {string} label
 * @property {string} name The shortest name that differs from those of the other panels.
 * @property {string} colour
 * @property {Role[]} roles
 * @property {string} [summary] One sentence on what the algorithm does.
 * @property {string} setup
 * @property {{name: string, line: string, roles: string[]}[]} phases
 * @property {{parameters: string[], offer: string} | null} [placement] What a click on the map
 *   sets: a parameter for each axis, which is a share of its range.
 * @property {boolean} [isFunction] Whether it is a plain function, which may use only some roles.
 *
 * @typedef {object} Lesson A teacher's own lesson has only the first four properties.
 * @property {boolean} [own]
 * @property {string} ask
 * @property {string} notice
 * @property {number | null} pause The first panel's generation.
 * @property {string} [title]
 * @property {string} [setup] What the student must know before the question.
 * @property {string[]} [choices]
 * @property {string} [answer] The choice that is right.
 * @property {string} [finding] What happens by the end, over many seeds.
 * @property {number | null} [found] A run with a smaller error is in the optimum's valley.
 * @property {boolean} [asksForLast] Whether the question is which panel does worst.
 * @property {string} [attempt]
 * @property {boolean} [edited]
 * @property {string} [restart]
 * @property {string[]} [next] The label and the address of the next lesson.
 * @property {string[][]} [links] Each a label and an address.
 *
 * @typedef {object} Plan
 * @property {Lesson | null} lesson
 * @property {Problem} problem
 * @property {PanelPlan[]} panels
 * @property {string} caveat What makes the race unequal, if anything does.
 * @property {{question: string, rules: string, terms: string[][], suggestsTours: boolean}}
 *   invitation What is said before a run starts.
 * @property {number} seed
 * @property {number} budget
 * @property {number} seeds The number of other seeds to show behind the runs.
 * @property {{generation: number, evaluations?: number, phase: number, explain: boolean,
 *   follow: boolean, view?: string, sync: string, panel: number, scale: string}} view
 *
 * @typedef {object} Source The server, or the packs stored in a replay file.
 * @property {(query: string, request: ChunkRequest, signal?: AbortSignal) => Promise<Chunk[]>} chunks
 *   The history on the way to a place, and then the chunk that holds it. One reply may cover only
 *   a part of the way, or even none of it.
 * @property {(problem: Problem, window: Window, size: number, scale: string,
 *   through?: Through) => Promise<Grid>} grid
 * @property {(problem: Problem, point: number[]) => Promise<Reading>} [value] A replay has none.
 *
 * @typedef {object} Viewport How a window is mapped to a canvas.
 * @property {Window} window
 * @property {Area} area
 * @property {boolean} [curve] Whether heights are values, as on the graph of one variable.
 * @property {(value: number) => number} [lift] On a curve, a value's height if the scale is not linear.
 * @property {boolean} flat False on the 3-D surface.
 * @property {(across: number, up: number) => number[]} pixel Converts shares of the window.
 *
 * @typedef {object} Choices What the viewer has switched on. All panels share one.
 * @property {boolean} follow
 * @property {boolean} surface
 * @property {Set<string>} hidden The names of the layers that are switched off.
 * @property {Set<string>} wanted Those that the viewer has switched on, and that stay on.
 * @property {string} scale
 * @property {number | null} chosen The ant whose own ranges are drawn.
 * @property {{turn: number, tilt: number}} angle
 */

export {};
