package io.wearout.reliability.control;

import io.wearout.reliability.wear.DeviceWear;
import java.util.List;

/** All that a controller knows of one device. */
public record ChannelState(DeviceWear wear, boolean on, List<RegulatorState> regulators) {}
