package io.qipso.internal.plus;

import java.util.HashMap;
import java.util.Map;

final class Tune {
    static final Map<String, Double> M = new HashMap<>();
    static { for (String p : System.getProperty("t", "").split(",")) { if (!p.isEmpty()) M.put(p.split("=")[0], Double.valueOf(p.split("=")[1])); } }
    static double v(String k, double d) { Double x = M.get(k); return x == null ? d : x; }
}
