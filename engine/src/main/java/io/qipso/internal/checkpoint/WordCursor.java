package io.qipso.internal.checkpoint;

/** A reader's place in a file's words. */
final class WordCursor {
    private final Words words;
    private long position;

    WordCursor(Words words) {
        this.words = words;
    }

    long remaining() {
        return words.length() - position;
    }

    Words take(long count) {
        Words taken = words.slice(position, count);
        position += count;
        return taken;
    }

    long next() {
        return take(1).get(0);
    }

    /** Takes a length, and then that many words. */
    Words takeCounted() {
        return take(next());
    }
}
