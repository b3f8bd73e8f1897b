package io.qipso.internal.search;

/** How far a run looks. */
public enum Scope {
    GLOBAL,
    /** It ends once its starts have been descended from. */
    LOCAL,
    /** It searches on after that. */
    LOCAL_FIRST
}
