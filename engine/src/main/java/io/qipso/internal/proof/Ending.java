package io.qipso.internal.proof;

/** Why a descent ended. None of these proves anything: that is for the {@link Judge}. */
public enum Ending {
    /** It sees no step that would gain. */
    STATIONARY,
    /** It could not have caught up with a better point. */
    BEATEN,
    /** It has used its share of the budget. */
    SPENT,
    /** It gave up where there may be more to gain. */
    STUCK,
    /** It did not start, since the point or the data do not suit it. */
    UNSUITED
}
