package io.qipso.internal.plus.sampling;

import io.qipso.internal.plus.phase.Outcome;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Precedence;
import io.qipso.internal.plus.phase.Workbench;

/** Hands each start of the opening to a descent, the best first, before anything else is tried. */
public final class StartsPhase extends Phase {
    @Shared
    private final OpeningPhase opening;

    public StartsPhase(Workbench bench, OpeningPhase opening) {
        super(bench);
        this.opening = opening;
    }

    @Override
    public Precedence precedence() {
        return opening.hasStartsLeft() ? Precedence.SOLE : Precedence.SHARED;
    }

    @Override
    protected boolean start() {
        reach.use(opening.takeNext());
        return false;
    }

    @Override
    public void prepare(int tile) {}

    @Override
    public boolean finish() {
        return false;
    }

    @Override
    protected void amend(Outcome outcome) {
        outcome.isRestart = true;
        outcome.isNearMinimum = reach.followsPoint();
    }
}
