package io.wearout.reliability.wear;

/**
 * One value of a precursor.
 *
 * @param span the cycles since the reading before
 * @param thermalPart the part of the value that is put down to temperature, from an arbitrary zero
 */
record Reading(long cycle, long span, double value, double thermalPart) {
    /** Whether it follows a gap so long that it cannot wait for confirmation. */
    boolean standsAlone(EndOfLifeRules rules) {
        return span > rules.confirmCycles();
    }
}
