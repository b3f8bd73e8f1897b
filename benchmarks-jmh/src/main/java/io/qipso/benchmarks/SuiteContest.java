package io.qipso.benchmarks;

import io.qipso.AskTell;
import io.qipso.Optimizer;
import io.qipso.Problem;
import io.qipso.ProblemBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Runs the default algorithm against a program that serves a suite, and prints the error that it reaches on each problem. */
public final class SuiteContest {
    private SuiteContest() {}

    /** The arguments are the server, the suite, n, the evaluations, and then any number of FUNCTION:INSTANCE. */
    public static void main(String[] arguments) throws IOException {
        for (int i = 4; i < arguments.length; i++) {
            String[] job = arguments[i].split(":", -1);
            Process server = new ProcessBuilder(arguments[0], arguments[1], job[0], arguments[2], job[1])
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try (InputStream in = server.getInputStream();
                    OutputStream out = server.getOutputStream()) {
                System.out.println(job[0] + "|"
                        + solve(
                                in,
                                out,
                                Integer.parseInt(arguments[2]),
                                Long.parseLong(arguments[3]),
                                Long.parseLong(job[1])));
            }
        }
    }

    private static double solve(InputStream in, OutputStream out, int n, long evaluations, long seed)
            throws IOException {
        double[] facts = read(in, 3);
        int constraints = (int) facts[0];
        ProblemBuilder problem = Problem.builder(read(in, n), read(in, n))
                .minimizeExternal()
                .integers(IntStream.range(0, (int) facts[1]).toArray());
        if (constraints > 0) {
            problem.externalConstraints(constraints, 0);
        }
        Optimizer optimizer = Optimizer.builder(problem.build())
                .seed(seed)
                .maxEvaluations(evaluations)
                .target(facts[2] + 1e-9)
                .build();
        AskTell exchange = optimizer.askTell();
        double[] x = new double[n];
        for (int count = exchange.ask(); count > 0; count = exchange.ask()) {
            ByteBuffer request = ByteBuffer.allocate(Double.BYTES * (1 + count * n))
                    .order(ByteOrder.nativeOrder())
                    .putDouble(count);
            for (int i = 0; i < count; i++) {
                exchange.point(i, x);
                Arrays.stream(x).forEach(request::putDouble);
            }
            out.write(request.array());
            out.flush();
            for (int i = 0; i < count; i++) {
                exchange.tell(i, read(in, 1)[0], read(in, constraints));
            }
        }
        return optimizer.result().isFeasible() ? optimizer.result().value() - facts[2] : Double.POSITIVE_INFINITY;
    }

    private static double[] read(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count * Double.BYTES);
        if (bytes.length < count * Double.BYTES) {
            throw new IOException("the suite's server ended early");
        }
        double[] values = new double[count];
        ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asDoubleBuffer().get(values);
        return values;
    }
}
