package io.wearout.reliability.control;

import java.util.Map;

/**
 * What the current source does in one period.
 *
 * @param drives the devices that are still on, in the order of their turns
 * @param bypassS how long the bypass carries the current, so that the period stays fixed
 */
public record Turns(double periodS, Map<String, Drive> drives, double bypassS) {}
