package io.qipso.cli.program;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;

/** Starts the copies of a program, and in the end stops them and every process that they started. */
final class Family {
    private static final long GRACE_NANOS = 1_000_000_000;

    private final String mark = UUID.randomUUID().toString();
    private final List<Process> children = new ArrayList<>();
    private final Set<ProcessHandle> members = new HashSet<>();

    /** The system gives processes' start times only roughly. */
    private final Instant start = Instant.now().minusSeconds(60);

    Process start(List<String> words) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(words);
        builder.environment().put("QIPSO_RUN", mark);
        builder.environment().put("QIPSO_WORKER", Integer.toString(children.size() + 1));
        children.add(builder.start());
        return children.get(children.size() - 1);
    }

    /** Notes the descendants while they can be traced, which ends when their parent does. */
    void survey() {
        members.removeIf(member -> !member.isAlive());
        for (Process child : children) {
            members.add(child.toHandle());
            child.descendants().forEach(members::add);
        }
    }

    /** If {@code isPatient}, the children first get a moment more than {@code nanos} to end by themselves. */
    void stop(boolean isPatient, long nanos) throws InterruptedException {
        long end = System.nanoTime() + GRACE_NANOS + nanos;
        for (int i = 0; isPatient && i < children.size(); i++) {
            children.get(i).waitFor(end - System.nanoTime(), TimeUnit.NANOSECONDS);
        }
        // A process may start another as it is being stopped.
        for (int round = 0; round < 4; round++) {
            survey();
            ProcessHandle.allProcesses().filter(this::isMarked).forEach(members::add);
            if (members.stream().noneMatch(Family::isRunning)) {
                return;
            }
            members.forEach(round == 0 ? ProcessHandle::destroy : ProcessHandle::destroyForcibly);
            end = System.nanoTime() + GRACE_NANOS;
            while (members.stream().anyMatch(Family::isRunning) && System.nanoTime() - end < 0) {
                Thread.sleep(10);
            }
        }
    }

    /** One that has ended, and waits for its parent to notice, has no command. */
    private static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }

    /** Linux shows which new processes inherited this run's mark, orphans among them. */
    private boolean isMarked(ProcessHandle process) {
        try {
            return process.info().startInstant().filter(start::isBefore).isPresent()
                    && Files.readString(Path.of("/proc/" + process.pid() + "/environ"), StandardCharsets.ISO_8859_1)
                            .contains("QIPSO_RUN=" + mark);
        } catch (IOException notOursOrNotLinux) {
            return false;
        }
    }
}
