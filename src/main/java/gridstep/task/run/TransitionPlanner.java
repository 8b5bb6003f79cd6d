package gridstep.task.run;

import gridstep.transition.Evaluator;
import gridstep.transition.Rejection;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import gridstep.transition.search.Search;

/** The evaluator and the search of one transition. A plan and its baselines share them, and so share their power flows. */
record TransitionPlanner(Evaluator evaluator, Search search) {

    /** @throws Rejection if an end has no power flow solution */
    static TransitionPlanner of(TransitionProblem problem) throws Rejection {
        return of(Transition.of(problem));
    }

    static TransitionPlanner of(Transition transition) {
        Evaluator evaluator = new Evaluator(transition);
        return new TransitionPlanner(evaluator, new Search(evaluator));
    }

    Transition transition() {
        return evaluator.transition();
    }

    TransitionProblem problem() {
        return transition().problem();
    }
}
