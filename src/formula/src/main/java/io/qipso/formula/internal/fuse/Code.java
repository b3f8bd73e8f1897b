package io.qipso.formula.internal.fuse;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes calls of the Vector API into a method. Every value lives in a local of its own, which C2 keeps in a register. */
final class Code {
    static final String PACKAGE = "jdk/incubator/vector/";
    private static final String DOUBLES = PACKAGE + "DoubleVector";
    private static final String LONGS = PACKAGE + "LongVector";
    private static final String D = "L" + DOUBLES + ";";
    private static final String L = "L" + LONGS + ";";
    private static final String VECTOR = "L" + PACKAGE + "Vector;";
    private static final String MASK = "L" + PACKAGE + "VectorMask;";
    private static final String SPECIES = "L" + PACKAGE + "VectorSpecies;";
    private static final String OPERATORS = PACKAGE + "VectorOperators";

    final MethodVisitor out;
    private final String species;
    private int locals;

    Code(MethodVisitor out, int lanes, int arguments) {
        this.out = out;
        species = "SPECIES_" + lanes * Double.SIZE;
        locals = arguments;
    }

    int newLocal() {
        return locals++;
    }

    /** Keeps the reference on the stack in a new local. */
    int keep() {
        out.visitVarInsn(Opcodes.ASTORE, locals);
        return locals++;
    }

    int keepInt() {
        out.visitVarInsn(Opcodes.ISTORE, locals);
        return locals++;
    }

    void push(int... references) {
        for (int local : references) {
            out.visitVarInsn(Opcodes.ALOAD, local);
        }
    }

    void assign(int local, int value) {
        push(value);
        out.visitVarInsn(Opcodes.ASTORE, local);
    }

    void pushSpecies() {
        out.visitFieldInsn(Opcodes.GETSTATIC, DOUBLES, species, SPECIES);
    }

    /** After the species and a number. */
    int broadcast() {
        out.visitMethodInsn(Opcodes.INVOKESTATIC, DOUBLES, "broadcast", "(" + SPECIES + "D)" + D, false);
        return keep();
    }

    /** After the species, an array and an index. */
    int load() {
        out.visitMethodInsn(Opcodes.INVOKESTATIC, DOUBLES, "fromArray", "(" + SPECIES + "[DI)" + D, false);
        return keep();
    }

    /** After a vector, an array and an index. */
    void store() {
        out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, DOUBLES, "intoArray", "([DI)V", false);
    }

    int all(double value) {
        pushSpecies();
        out.visitLdcInsn(value);
        return broadcast();
    }

    private int call(String owner, String name, String descriptor) {
        out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, owner, name, descriptor, false);
        return keep();
    }

    /** A method such as {@code add} or {@code fma}, whose operands are all vectors. */
    int apply(String name, int... vectors) {
        push(vectors);
        return call(DOUBLES, name, "(" + VECTOR.repeat(vectors.length - 1) + ")" + D);
    }

    /** A mask. {@code relation} is a name such as {@code LT}. */
    int compare(int a, String relation, int b) {
        push(a);
        String comparison = pushOperator(relation, "Comparison");
        push(b);
        return call(DOUBLES, "compare", "(" + comparison + VECTOR + ")" + MASK);
    }

    private String pushOperator(String name, String type) {
        String descriptor = "L" + OPERATORS + "$" + type + ";";
        out.visitFieldInsn(Opcodes.GETSTATIC, OPERATORS, name, descriptor);
        return descriptor;
    }

    int blend(int otherwise, int where, int mask) {
        push(otherwise, where, mask);
        return call(DOUBLES, "blend", "(" + VECTOR + MASK + ")" + D);
    }

    int bitsOf(int doubles) {
        push(doubles);
        return call(DOUBLES, "reinterpretAsLongs", "()" + L);
    }

    int doublesOf(int bits) {
        push(bits);
        return call(LONGS, "reinterpretAsDoubles", "()" + D);
    }

    /** A method such as {@code and}, on bits and a number. */
    int onBits(String name, int bits, long operand) {
        push(bits);
        out.visitLdcInsn(operand);
        return call(LONGS, name, "(J)" + L);
    }

    int shift(int bits, String operator, long distance) {
        push(bits);
        String binary = pushOperator(operator, "Binary");
        out.visitLdcInsn(distance);
        return call(LONGS, "lanewise", "(" + binary + "J)" + L);
    }

    int xor(int bits, int others) {
        push(bits);
        pushOperator("XOR", "Associative");
        push(others);
        return call(LONGS, "lanewise", "(L" + OPERATORS + "$Binary;" + VECTOR + ")" + L);
    }
}
