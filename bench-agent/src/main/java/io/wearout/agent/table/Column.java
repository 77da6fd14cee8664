package io.wearout.agent.table;

/** A field as found in one table. */
public final class Column {
    private final int index;
    private final String name;
    private final String header;
    private final Quantity.Unit unit;

    Column(int index, String name, String header, Quantity.Unit unit) {
        this.index = index;
        this.name = name;
        this.header = header;
        this.unit = unit;
    }

    /** From 0. */
    public int index() {
        return index;
    }

    /** The field's name. */
    public String name() {
        return name;
    }

    /** The file's own heading. */
    public String header() {
        return header;
    }

    /** Whether the values are converted from another unit. */
    public boolean isConverted() {
        return !unit.equals(Quantity.Unit.BASE);
    }

    Quantity.Unit unit() {
        return unit;
    }
}
