package io.qipso.internal.checkpoint;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Replaces a file so that it is always one whole version, whoever else writes it and whenever the process dies. */
final class DurableFile {
    private static final String SUFFIX = ".partial";
    private static final int MAX_LINKS = 40;

    /** Short enough that the partial file's name fits any file system. */
    private static final int LONGEST_STEM = 50;

    interface Contents {
        void writeTo(FileChannel channel) throws IOException;
    }

    private DurableFile() {}

    /** A symbolic link stays, and its target is replaced with its mode kept. */
    static void replace(Path file, Contents contents) throws IOException {
        Path target = followLinks(file.toAbsolutePath());
        Path folder = Objects.requireNonNull(target.getParent());
        String name = String.valueOf(target.getFileName());
        String prefix = "."
                + name.substring(
                        0, name.offsetByCodePoints(0, Math.min(LONGEST_STEM, name.codePointCount(0, name.length()))))
                + ".";
        Path partial = folder.resolve(prefix + ProcessHandle.current().pid() + "-"
                + Long.toHexString(ThreadLocalRandom.current().nextLong()) + SUFFIX);
        try {
            try (FileChannel channel = create(partial, target)) {
                contents.writeTo(channel);
                channel.force(true);
            }
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
        sync(folder);
        removeAbandoned(folder, prefix);
    }

    /** Unlike {@link Path#toRealPath}, this allows a link whose target is yet to be written. */
    private static Path followLinks(Path file) throws IOException {
        Path target = file;
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new IOException("its symbolic links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    private static FileChannel create(Path partial, Path target) throws IOException {
        Set<StandardOpenOption> options = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        if (!isPosix(target) || !Files.exists(target)) {
            return FileChannel.open(partial, options);
        }
        PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
        FileChannel channel =
                FileChannel.open(partial, options, PosixFilePermissions.asFileAttribute(old.permissions()));
        try {
            PosixFileAttributeView view = Files.getFileAttributeView(partial, PosixFileAttributeView.class);
            // The umask has narrowed the mode that the file was created with.
            view.setPermissions(old.permissions());
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (IOException notOursToGive) {
            // The mode is no wider than it was, which is what matters.
        }
        return channel;
    }

    private static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    /** The rename is durable only once the directory is. Windows cannot open a directory. */
    private static void sync(Path folder) throws IOException {
        if (isPosix(folder) && Files.isReadable(folder)) {
            try (FileChannel channel = FileChannel.open(folder)) {
                channel.force(true);
            }
        }
    }

    private static void removeAbandoned(Path folder, String prefix) {
        Pattern ours = Pattern.compile(Pattern.quote(prefix) + "(\\d{1,18})-\\p{XDigit}+" + Pattern.quote(SUFFIX));
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, ".*" + SUFFIX)) {
            for (Path file : files) {
                Matcher name = ours.matcher(String.valueOf(file.getFileName()));
                if (name.matches()
                        && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
                    Files.deleteIfExists(file);
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            // The save has succeeded, and the next one will tidy up again.
        }
    }
}
