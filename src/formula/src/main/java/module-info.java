/** Problems written as formulas, evaluated on the engine's SIMD kernels. Start at {@link io.qipso.formula.Formula}. */
module io.qipso.formula {
    requires transitive io.qipso.engine;
    requires org.apache.commons.csv;
    requires org.apache.commons.text;
    requires java.xml;
    requires org.objectweb.asm;
    requires static org.jspecify;

    exports io.qipso.formula;
}
