package io.qipso.cli.report;

import io.qipso.Progress;
import io.qipso.ProgressListener;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Which phase made each gain of a run. */
public final class Gains implements ProgressListener {
    private static final int MOST_STEPS = 1_000;

    /** A new best point. */
    record Step(long evaluations, double value, boolean isFeasible, String phase) {}

    /** What a phase took and gave. */
    static final class Account {
        long evaluations;
        long gains;
        long lastGainAt;
    }

    final List<Step> steps = new ArrayList<>();
    final Map<String, Account> accounts = new LinkedHashMap<>();
    long first;
    long evaluations;

    /** Once there are too many steps, those within this share of the one before are dropped. */
    private double resolution;

    /** The best value, or the hypervolume of several objectives. */
    double value = Double.NaN;

    private double violation = Double.POSITIVE_INFINITY;

    /** A resumed run has a best point already, which no phase is credited with. */
    public void startAt(Progress progress) {
        first = progress.evaluations();
        evaluations = first;
        value = measure(progress);
        violation = progress.bestViolation();
    }

    private static double measure(Progress progress) {
        return Double.isNaN(progress.hypervolume()) ? progress.bestValue() : progress.hypervolume();
    }

    @Override
    public void onIteration(Progress progress) {
        if (progress.evaluations() == evaluations) {
            return;
        }
        Account account = accounts.computeIfAbsent(progress.phase(), phase -> new Account());
        account.evaluations += progress.evaluations() - evaluations;
        evaluations = progress.evaluations();
        if (Double.compare(value, measure(progress)) != 0 || Double.compare(violation, progress.bestViolation()) != 0) {
            value = measure(progress);
            violation = progress.bestViolation();
            account.gains++;
            account.lastGainAt = evaluations;
            steps.add(new Step(evaluations, value, violation == 0, progress.phase()));
            while (steps.size() > MOST_STEPS) {
                thin();
            }
        }
    }

    private void thin() {
        resolution = 2 * resolution + 1e-3;
        List<Step> all = List.copyOf(steps);
        steps.subList(1, steps.size()).clear();
        for (int i = 1; i < all.size(); i++) {
            Step kept = steps.get(steps.size() - 1);
            Step step = all.get(i);
            boolean endsATurn = i + 1 == all.size()
                    || (resolution < 0.1 && !all.get(i + 1).phase.equals(step.phase));
            if (endsATurn || (double) step.evaluations > (1 + resolution) * (double) kept.evaluations) {
                steps.add(step);
            }
        }
    }
}
