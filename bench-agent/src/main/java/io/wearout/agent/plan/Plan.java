package io.wearout.agent.plan;

import io.wearout.schemas.DeviceKey;
import java.util.Map;

/**
 * A test's plan.
 *
 * @param defaults the values for a device that has none of its own
 * @param devices the devices named in the plan, each complete
 */
public record Plan(String bench, String test, DevicePlan defaults, Map<String, DevicePlan> devices) {
    public DevicePlan forDevice(String device) {
        return devices.getOrDefault(device, defaults);
    }

    public DeviceKey key(String device) {
        return new DeviceKey(bench, test, device);
    }
}
