package io.qipso.cli.output;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Care over the files that commands write. */
public final class OutputFiles {
    private OutputFiles() {}

    /** Finds out before a long run, not after it, that its output has nowhere to go or would destroy an input. */
    public static void requireWritable(List<Path> outputs, List<Path> inputs) throws IOException {
        List<Path> taken = new ArrayList<>(inputs);
        for (Path output : outputs) {
            Path folder = output.toAbsolutePath().getParent();
            if (Files.isDirectory(output) || folder == null || !Files.isDirectory(folder)) {
                throw new IllegalArgumentException("cannot write " + output + ": "
                        + (Files.isDirectory(output) ? "it is a directory" : "no such directory"));
            }
            if (!Files.isWritable(Files.exists(output) ? output : folder)) {
                throw new IllegalArgumentException("cannot write " + output + ": permission denied");
            }
            for (Path other : taken) {
                boolean bothExist = Files.exists(output) && Files.exists(other);
                if (bothExist
                        ? Files.isSameFile(output, other)
                        : output.toAbsolutePath()
                                .normalize()
                                .equals(other.toAbsolutePath().normalize())) {
                    throw new IllegalArgumentException(
                            "cannot write " + output + ": the command uses that file for something else");
                }
            }
            requireCreatable(output);
            taken.add(output);
        }
    }

    /** Permissions say nothing of a name that is too long, or of a file system that takes no files. */
    private static void requireCreatable(Path file) {
        if (!Files.exists(file)) {
            try {
                Files.newOutputStream(file, StandardOpenOption.CREATE).close();
                Files.delete(file.toRealPath());
            } catch (IOException e) {
                throw new IllegalArgumentException(failure(file, e).getMessage(), e);
            }
        }
    }

    public static CSVPrinter csv(Writer writer) throws IOException {
        return CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get().print(writer);
    }

    /** A spreadsheet would run a cell that starts like a formula, so it gets the apostrophe that marks text. */
    public static String asText(String cell) {
        return !cell.isEmpty() && "=+-@\t\r".indexOf(cell.charAt(0)) >= 0 ? "'" + cell : cell;
    }

    /** What goes into a file. */
    public interface Contents {
        void writeTo(Writer writer) throws IOException;
    }

    /** Writes a file whole or not at all, keeping its link and mode. A failure names the file. */
    public static void replace(Path file, Contents contents) throws IOException {
        try {
            StringWriter text = new StringWriter();
            contents.writeTo(text);
            if (!Files.isRegularFile(file) && (Files.exists(file) || Files.isSymbolicLink(file))) {
                // A device or a pipe cannot be replaced, and a dangling link has nothing to lose.
                Files.writeString(file, text.toString());
                return;
            }
            Path target = Files.exists(file) ? file.toRealPath() : file;
            Path partial = target.resolveSibling(
                    ".qipso-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".partial");
            try {
                Files.createFile(partial);
                if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(target));
                }
                Files.writeString(partial, text.toString(), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
                Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    public static IOException failure(Path file, IOException cause) {
        String reason = cause instanceof NoSuchFileException
                ? "no such file or directory"
                : cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        return new IOException("cannot write " + file + ": " + reason, cause);
    }

    /** Copies a file, durably, to the first name that is free: its own with {@code .1}, {@code .2} and so on. */
    public static Path keepCopy(Path file) throws IOException {
        for (int number = 1; ; number++) {
            Path copy = file.resolveSibling(file.getFileName() + "." + number);
            try {
                Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
                try (FileChannel channel = FileChannel.open(copy, StandardOpenOption.WRITE)) {
                    channel.force(true);
                }
                return copy;
            } catch (FileAlreadyExistsException taken) {
                // On to the next number.
            } catch (IOException e) {
                throw failure(copy, e);
            }
        }
    }

    /** A line of CSV that names the columns. */
    public static String header(List<List<String>> groups) {
        return CSVFormat.DEFAULT.format(groups.stream()
                        .flatMap(List::stream)
                        .map(OutputFiles::asText)
                        .toArray()) + "\n";
    }

    /** A line of CSV whose numbers read back exactly. */
    public static String row(List<double[]> groups) {
        return groups.stream()
                .flatMapToDouble(Arrays::stream)
                .mapToObj(Double::toString)
                .collect(Collectors.joining(",", "", "\n"));
    }
}
