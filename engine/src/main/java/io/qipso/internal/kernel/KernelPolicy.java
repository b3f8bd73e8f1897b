package io.qipso.internal.kernel;

/** How one run picks between each kernel's twins. */
public enum KernelPolicy {
    SCALAR,
    VECTOR,
    /** Vector where compiled; elsewhere scalar, and a kernel gets compiled once that is seen to pay. */
    ADAPTIVE,
    /** Vector where compiled, else scalar, and nothing gets compiled: nothing allocates. */
    SETTLED
}
