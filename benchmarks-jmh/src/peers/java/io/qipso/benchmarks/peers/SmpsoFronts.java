package io.qipso.benchmarks.peers;

import java.util.Arrays;
import org.uma.jmetal.algorithm.multiobjective.smpso.SMPSOBuilder;
import org.uma.jmetal.problem.doubleproblem.DoubleProblem;
import org.uma.jmetal.problem.multiobjective.dtlz.DTLZ2;
import org.uma.jmetal.problem.multiobjective.zdt.ZDT1;
import org.uma.jmetal.util.archive.impl.CrowdingDistanceArchive;

/** Prints SMPSO's warm milliseconds for 25,000 evaluations. The arguments are zdt1 or dtlz2, and the variables. */
public final class SmpsoFronts {
    private SmpsoFronts() {}

    public static void main(String[] arguments) {
        int n = Integer.parseInt(arguments[1]);
        DoubleProblem problem = arguments[0].equals("zdt1") ? new ZDT1(n) : new DTLZ2(n, 3);
        double[] millis = new double[5];
        for (int i = -5; i < millis.length; i++) {
            long start = System.nanoTime();
            new SMPSOBuilder(problem, new CrowdingDistanceArchive<>(100))
                    .setSwarmSize(100)
                    .setMaxIterations(250)
                    .build()
                    .run();
            millis[Math.max(0, i)] = (System.nanoTime() - start) / 1e6;
        }
        Arrays.sort(millis);
        System.out.println("ms|" + millis[millis.length / 2]);
    }
}
