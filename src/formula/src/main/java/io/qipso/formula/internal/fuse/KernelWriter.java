package io.qipso.formula.internal.fuse;

import static io.qipso.math.Rows.WIDTH;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.program.Body;
import io.qipso.formula.internal.program.Pass;
import io.qipso.formula.internal.program.Program;
import io.qipso.internal.kernel.VectorSupport;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes the class of one pass: {@code run(workspace, data, table, spare)}, with loops over the lanes, the segments and the
 * turns. Steps are constants in it, which lets C2 lift the bounds checks, and what stands still is read once a segment.
 */
final class KernelWriter {
    private static final int WORKSPACE = 0;
    private static final int DATA = 1;
    private static final int TABLE = 2;
    private static final int SPARE = 3;
    private static final int ARGUMENTS = 4;

    private static final MethodType TYPE =
            MethodType.methodType(void.class, double[].class, double[][].class, int[].class, int.class);

    private final Body body;
    private final int[] arrays;
    private final int[] steps;
    private final Code code;
    private final MethodVisitor out;
    /** The locals that hold each place's array and first index, each node's value, and each output's total. */
    private final int[] sources;

    private final int[] starts;
    private final int[] values;
    private final int[] totals;
    private int lane;
    private int turn;

    private KernelWriter(Body body, int[] arrays, int[] steps, MethodVisitor out) {
        this.body = body;
        this.arrays = arrays;
        this.steps = steps;
        this.out = out;
        code = new Code(out, VectorSupport.lanes(), ARGUMENTS);
        sources = new int[steps.length];
        starts = new int[steps.length];
        values = new int[body.nodes.length];
        totals = new int[body.outputs.length];
    }

    static MethodHandle load(Body body, int[] arrays, int[] steps) {
        KernelWriter.class
                .getModule()
                .addReads(ModuleLayer.boot().findModule("jdk.incubator.vector").orElseThrow());
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        writer.visit(
                Opcodes.V17,
                Opcodes.ACC_FINAL,
                "io/qipso/formula/internal/fuse/Generated",
                null,
                "java/lang/Object",
                null);
        MethodVisitor method =
                writer.visitMethod(Opcodes.ACC_STATIC, "run", TYPE.toMethodDescriptorString(), null, null);
        new KernelWriter(body, arrays, steps, method).writeLanes();
        method.visitInsn(Opcodes.RETURN);
        method.visitMaxs(0, 0);
        try {
            MethodHandles.Lookup generated = MethodHandles.lookup().defineHiddenClass(writer.toByteArray(), true);
            return generated.findStatic(generated.lookupClass(), "run", TYPE);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a generated kernel did not load", e);
        }
    }

    /** Writes {@code for (int counter = 0; counter < limit; counter += step)} around some code. */
    private void loop(int counter, int limit, int step, Runnable inside) {
        Label test = new Label();
        Label end = new Label();
        out.visitInsn(Opcodes.ICONST_0);
        out.visitVarInsn(Opcodes.ISTORE, counter);
        out.visitLabel(test);
        out.visitVarInsn(Opcodes.ILOAD, counter);
        out.visitVarInsn(Opcodes.ILOAD, limit);
        out.visitJumpInsn(Opcodes.IF_ICMPGE, end);
        inside.run();
        out.visitIincInsn(counter, step);
        out.visitJumpInsn(Opcodes.GOTO, test);
        out.visitLabel(end);
    }

    private void plus(int local) {
        out.visitVarInsn(Opcodes.ILOAD, local);
        out.visitInsn(Opcodes.IADD);
    }

    private void times(int factor) {
        out.visitLdcInsn(factor);
        out.visitInsn(Opcodes.IMUL);
    }

    private void writeLanes() {
        lane = code.newLocal();
        turn = code.newLocal();
        out.visitLdcInsn(WIDTH);
        int width = code.keepInt();
        code.push(TABLE);
        out.visitInsn(Opcodes.ARRAYLENGTH);
        int length = code.keepInt();
        for (int place = 0; place < steps.length; place++) {
            if (arrays[place] != Pass.WORKSPACE) {
                code.push(DATA);
                out.visitLdcInsn(arrays[place]);
                out.visitInsn(Opcodes.AALOAD);
                sources[place] = code.keep();
            }
        }
        int entry = code.newLocal();
        loop(
                lane,
                width,
                VectorSupport.lanes(),
                () -> loop(entry, length, 1 + steps.length, () -> writeSegment(entry)));
    }

    private void pushFromTable(int entry, int position) {
        code.push(TABLE);
        out.visitLdcInsn(position);
        plus(entry);
        out.visitInsn(Opcodes.IALOAD);
    }

    private void writeSegment(int entry) {
        pushFromTable(entry, 0);
        int turns = code.keepInt();
        for (int place = 0; place < steps.length; place++) {
            pushFromTable(entry, 1 + place);
            if (arrays[place] == Pass.WORKSPACE) {
                times(WIDTH);
                out.visitLdcInsn(Program.START);
                out.visitInsn(Opcodes.IADD);
                plus(lane);
            }
            starts[place] = code.keepInt();
        }
        for (int i = 0; i < values.length; i++) {
            Body.Node node = body.nodes[i];
            if (node.kind() == Graph.Kind.CONSTANT) {
                values[i] = code.all(node.literal());
            } else if (node.a() == Body.NONE && steps[node.code()] == 0) {
                values[i] = read(node.code());
            }
        }
        for (int i = 0; i < totals.length; i++) {
            Body.Output output = body.outputs[i];
            if (isTotal(output)) {
                totals[i] = output.mode() == Body.Mode.FOLD ? read(output.place()) : code.all(0);
            }
        }
        // JDK 17 would box a vector that is carried through two loops, so this one lives in memory between segments.
        code.pushSpecies();
        pushSpare();
        VectorSteps operations = new VectorSteps(code, code.load());
        loop(turn, turns, 1, () -> writeTurn(operations));
        if (VectorSteps.hasFunctions(body)) {
            code.push(operations.rare);
            pushSpare();
            code.store();
        }
        for (int i = 0; i < totals.length; i++) {
            Body.Output output = body.outputs[i];
            if (isTotal(output)) {
                write(
                        output.place(),
                        output.mode() == Body.Mode.FOLD
                                ? totals[i]
                                : code.apply("add", read(output.place()), totals[i]));
            }
        }
    }

    private void pushSpare() {
        code.push(WORKSPACE);
        out.visitVarInsn(Opcodes.ILOAD, SPARE);
        plus(lane);
    }

    private boolean isTotal(Body.Output output) {
        return output.mode() != Body.Mode.STORE && steps[output.place()] == 0;
    }

    private void writeTurn(VectorSteps operations) {
        for (int i = 0; i < values.length; i++) {
            Body.Node node = body.nodes[i];
            if (node.a() != Body.NONE) {
                values[i] = operations.write(node, values);
            } else if (node.kind() != Graph.Kind.CONSTANT && steps[node.code()] != 0) {
                values[i] = read(node.code());
            }
        }
        for (int i = 0; i < totals.length; i++) {
            Body.Output output = body.outputs[i];
            int value = values[output.node()];
            if (isTotal(output)) {
                code.assign(totals[i], operations.binary(output.fold(), totals[i], value));
            } else {
                write(
                        output.place(),
                        output.mode() == Body.Mode.STORE ? value : code.apply("add", read(output.place()), value));
            }
        }
    }

    private void pushPlace(int place) {
        code.push(sources[place]);
        out.visitVarInsn(Opcodes.ILOAD, starts[place]);
        if (steps[place] != 0) {
            out.visitVarInsn(Opcodes.ILOAD, turn);
            times(steps[place] * (arrays[place] == Pass.WORKSPACE ? WIDTH : 1));
            out.visitInsn(Opcodes.IADD);
        }
    }

    private int read(int place) {
        code.pushSpecies();
        pushPlace(place);
        if (arrays[place] == Pass.WORKSPACE) {
            return code.load();
        }
        out.visitInsn(Opcodes.DALOAD);
        return code.broadcast();
    }

    private void write(int place, int value) {
        code.push(value);
        pushPlace(place);
        code.store();
    }
}
