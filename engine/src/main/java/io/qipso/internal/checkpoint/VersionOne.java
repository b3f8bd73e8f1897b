package io.qipso.internal.checkpoint;

import java.util.Arrays;

/**
 * Reads format 1, an image of the memory of release 0.1.0, into sections. Every size and name here is that release's
 * and must never change. The scratch of its qipso-plus is passed over, since those phases have changed.
 */
final class VersionOne {
    private static final int LANES = 8;
    private static final int BUFFER_PADDING = 6;
    private static final int SCORE_ROWS = 4;
    private static final int STREAM_WORDS = 16;

    /** Three words for the batch, two for the best point and three for the stall rule end a file. */
    private static final int LAST_WORDS = 8;

    private final StoredSections sections = new StoredSections();
    private final StoredSections.Section counters = sections.add("counters", 1);
    private final StoredSections.Section best = sections.add("best", 1);
    private final StoredSections.Section swarm = sections.add("swarm", 1);
    private final WordCursor in;
    private long n;
    private long constraints;
    private long size;
    private long offspring;
    private String algorithm = "";
    private boolean clamps;
    private boolean ring;
    private boolean penalized;

    private VersionOne(Words words) {
        in = new WordCursor(words);
    }

    static StoredSections read(Words words) {
        VersionOne reader = new VersionOne(words);
        reader.problem();
        reader.settings();
        reader.run();
        return reader.sections;
    }

    private void problem() {
        StoredSections.Section problem = sections.add("problem", 1).put("name", in.takeCounted());
        n = copy(problem, "dimension");
        problem.put("variables", in.take(3 * n));
        copy(problem, "sign");
        constraints = copy(problem, "inequalities") + copy(problem, "equalities");
        copyAll(problem, "tolerance", "guarded");
        problem.put("fingerprint", in.takeCounted());
    }

    private void settings() {
        StoredSections.Section settings = sections.add("settings", 1);
        algorithm = constant(settings, "algorithm", "BPSO", "ARPSO", "QIPSO", "QIPSO_PLUS");
        copy(settings, "seed");
        size = copy(settings, "swarmSize");
        copyAll(settings, "firstInertia", "lastInertia", "cognitive", "social", "velocityLimit");
        clamps = constant(settings, "boundRule", "CLAMP", "REFLECT", "REDRAW").equals("CLAMP");
        ring = constant(settings, "neighbourhood", "GLOBAL", "RING").equals("RING");
        copyAll(settings, "lowDiversity", "highDiversity", "relativeDiversity");
        offspring = copy(settings, "offspring");
        copyAll(settings, "maxIterations", "maxEvaluations", "maxNanos", "target", "stallIterations", "stallTolerance");
        long starts = copy(settings, "startPoints");
        for (long i = 0; i < starts; i++) {
            settings.put("startPoint" + i, in.take(n));
        }
        penalized = copy(settings, "penaltyCoefficient") != 0;
        copyAll(settings, "penaltyExponent", "penaltyWeights");
    }

    private void run() {
        copyAll(counters, "seed", "atIterationEnd");
        in.take(BUFFER_PADDING + 2 * padded(n));
        best.put("position", vector()).put("score", scores(1));
        if (algorithm.equals("QIPSO_PLUS")) {
            plus();
        } else {
            paper();
        }
        copy(best, "evaluation");
        copyAll(counters, "nanEvaluations", "lastGainIteration", "lastGainCost", "lastGainViolation");
    }

    private void paper() {
        StoredSections.Section paper = sections.add("paper", 1);
        swarm(paper);
        paper.put("diversity", diversity(size));
        long children = algorithm.equals("QIPSO") ? Math.max(0, Math.min(offspring, size - 2)) : 0;
        paper.put("offspring", points(children));
        points(children);
        paper.put("offspringScores", scores(children));
        in.take(2 * padded(children));
        shared(size);
        String stage =
                constant(paper, "stage", "START", "RESCORE", "CONSULT", "MOVE", "CENTROID", "DISTANCES", "BREED");
        swarm.put("hasBests", Words.of(stage.equals("START") ? 0 : 1));
        copyAll(paper, "latched", "leader", "inertia", "cognitive", "social");
        paper.put("parents", in.take(2 * children));
        copyAll(
                sections.add("batch", 1).put("units", in.take(padded(size) / LANES)),
                "open",
                "firstUndone",
                "firstEvaluation");
    }

    private void plus() {
        long batch = n <= 2_000 ? 256 : 64;
        long pairs = n > 64 ? 12 : Math.min(32, 3 * n);
        long heldPoint = padded(n) + LANES * (SCORE_ROWS + constraints);
        points(batch);
        scores(batch);
        in.take(heldPoint);
        diversity(Math.max(size, batch));
        in.take(2 * padded(n) + batch + 2 * LANES * n);
        swarm(new StoredSections().add("dropped", 1));
        in.take(8 * padded(n) + 2 * heldPoint + 2 * padded((pairs + 1) * n) + LANES);
        shared(Math.max(size, batch));
        // The schedule, the workbench and the cloud come before the swarm phase's stage and count of flights.
        in.take(6 + 4 + batch + 3);
        boolean rescoring = in.next() == 1;
        in.next();
        copy(swarm, "hasBests");
        swarm.put("rescoring", Words.of(rescoring ? 1 : 0));
        in.take(in.remaining() - LAST_WORDS + 3);
    }

    private void swarm(StoredSections.Section move) {
        swarm.put("positions", points(size)).put("velocities", points(size)).put("bests", points(size));
        move.put("guides", points(ring ? size : 1));
        swarm.put("scores", scores(size)).put("bestScores", scores(size));
        in.take(padded(size));
        move.put("leaderPosition", vector());
        in.take((clamps ? 2 : 4) * padded(n));
    }

    private Words diversity(long points) {
        return in.take(2 * padded(points) + 3 * padded(n) + 2 * LANES * n);
    }

    /** What follows the buffer under every algorithm. */
    private void shared(long mostPoints) {
        StoredSections.Section random = sections.add("random", 1);
        random.put("streams", in.take(padded(mostPoints) / LANES * STREAM_WORDS));
        copyAll(random, "noiseSeed", "diceSeed", "rolls");
        StoredSections.Section ranking = sections.add("ranking", 1);
        if (constraints > 0 && penalized) {
            ranking.put("factors", in.take(constraints));
        } else if (constraints > 0) {
            copyAll(ranking, "initialSlack", "slack");
        }
        copyAll(counters, "iterations", "evaluations", "nanos");
    }

    private static long padded(long count) {
        return (count + LANES - 1) / LANES * LANES;
    }

    private Words vector() {
        return in.take(padded(n)).slice(0, n);
    }

    private Words points(long count) {
        return in.take(padded(count) * n);
    }

    private Words scores(long count) {
        return in.take(padded(count) * (SCORE_ROWS + constraints));
    }

    private long copy(StoredSections.Section section, String name) {
        long word = in.next();
        section.put(name, Words.of(word));
        return word;
    }

    private void copyAll(StoredSections.Section section, String... names) {
        Arrays.stream(names).forEach(name -> copy(section, name));
    }

    private String constant(StoredSections.Section section, String name, String... constants) {
        long ordinal = in.next();
        if (ordinal < 0 || ordinal >= constants.length) {
            throw new CheckpointFault("is altered or damaged: its " + name + " is unknown");
        }
        section.put(name, Words.of(constants[(int) ordinal]));
        return constants[(int) ordinal];
    }
}
