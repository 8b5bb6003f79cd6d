package gridstep.transition;

/** Which topologies of a batch are charged for their emergency excess. */
public enum PartialCheck {
    /** The worst of its non-empty proper subsets: the paper's Condition 3 in full. */
    ALL,
    /** The one whose branches are closed both before and after: the paper's shortcut. */
    INTERSECTION
}
