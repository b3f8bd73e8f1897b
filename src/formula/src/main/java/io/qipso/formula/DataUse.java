package io.qipso.formula;

import io.qipso.formula.internal.data.DataTable;
import java.util.List;
import java.util.Map;

/** What was read from one data file. Immutable. */
public final class DataUse {
    private final DataTable.Use use;

    DataUse(DataTable.Use use) {
        this.use = use;
    }

    /** Returns the file's path, as it was given. */
    public String file() {
        return use.file();
    }

    /** Returns how many rows gave values. */
    public int rows() {
        return use.rows();
    }

    /** Returns each parameter that was set, with its column's header or position. */
    public Map<String, String> columns() {
        return use.columns();
    }

    /** Returns the guesses that were made where the file could be read in two ways. */
    public List<String> warnings() {
        return use.warnings();
    }

    /** Returns one line with all of that, the columns that were not used, and the rows that were skipped. */
    @Override
    public String toString() {
        return use.summary();
    }
}
