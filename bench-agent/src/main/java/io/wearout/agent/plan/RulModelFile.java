package io.wearout.agent.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearout.agent.InputException;
import io.wearout.reliability.rul.RulModel;
import io.wearout.reliability.stress.Strategy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;

/**
 * A model trained to forecast remaining life, as a YAML file.
 *
 * @param name the file's name, by which forecasts refer to it
 * @param simulated whether any device that it learnt from was simulated
 */
public record RulModelFile(String name, String deviceType, Strategy strategy, boolean simulated, RulModel model) {
    private static final String VERSION_KEY = "wearout_rul_model";
    private static final int VERSION = 1;
    private static final int LINE_LENGTH = 112;

    /** Throws an {@link InputException} for a file that cannot be used. */
    public static RulModelFile read(Path file) {
        YamlNode root = YamlNode.read(file);
        YamlNode version = root.isMapping() ? root.find(VERSION_KEY) : null;
        if (version == null) {
            throw new InputException(file + " is no trained model, since it has no key " + VERSION_KEY
                    + "; make one with \"rul train TEST_DIR --save MODEL.yaml\"");
        }
        if (version.wholeNumber() != VERSION) {
            throw version.error("this trained model has version " + version.text() + ", and this program reads version "
                    + VERSION + "; use a newer Wearout");
        }
        root.only(VERSION_KEY, "device_type", "strategy", "simulated", "data");
        YamlNode data = root.get("data");
        return new RulModelFile(
                String.valueOf(file.getFileName()),
                root.get("device_type").text(),
                root.choiceOr("strategy", Strategy::of, Strategy.CONSTANT_CURRENT),
                root.flagOr("simulated", false),
                data.checked(() -> RulModel.fromBytes(decode(data.text()))));
    }

    /** Whether a file is meant to be a trained model, though it may be damaged or of another version. */
    public static boolean isOne(Path file) {
        try {
            YamlNode root = YamlNode.read(file);
            return root.isMapping() && root.find(VERSION_KEY) != null;
        } catch (InputException e) {
            return false;
        }
    }

    /** A plan's {@code rul_model}. One that was trained on other devices is used, with a warning. */
    static RulModelFile read(YamlNode node, Path testDir, Consumer<Path> filesRead) {
        Path file = testDir.resolve(node.text().replace('\\', '/'));
        if (!Files.isRegularFile(file)) {
            throw node.error("the trained model " + file + " does not exist; give its path from the test folder, or"
                    + " make it with \"rul train\"");
        }
        filesRead.accept(file.toAbsolutePath().normalize());
        return read(file);
    }

    /** How a device differs from those that the model learnt from. */
    List<String> warnings(DevicePlan device) {
        List<String> cautions = new ArrayList<>(model.cautions(device.endOfLife(), device.stress()));
        if (!deviceType.equals(device.deviceType()) || strategy != device.strategy()) {
            cautions.add("it was trained on " + deviceType + " at " + strategy.label() + ", and may mislead for "
                    + device.deviceType() + " at " + device.strategy().label());
        }
        return cautions.stream()
                .map(caution -> "rul_model " + name + ": " + caution + "; train it on tests like this one")
                .toList();
    }

    /** The file's text, with these notes as comments at its top. */
    public String text(List<String> notes) {
        List<String> lines = new ArrayList<>();
        notes.stream().flatMap(String::lines).forEach(note -> lines.add("# " + note));
        lines.add(VERSION_KEY + ": " + VERSION);
        lines.add("device_type: '" + deviceType.replace("'", "''") + "'");
        lines.add("strategy: " + strategy.label());
        lines.add("simulated: " + simulated);
        lines.add("data: |");
        lines.add("  "
                + Base64.getMimeEncoder(LINE_LENGTH, "\n  ".getBytes(UTF_8)).encodeToString(model.toBytes()));
        return String.join("\n", lines) + "\n";
    }

    /** Text that is not Base64 gives no bytes, which are then refused as a damaged model. */
    private static byte[] decode(String text) {
        try {
            return Base64.getMimeDecoder().decode(text);
        } catch (IllegalArgumentException e) {
            return new byte[0];
        }
    }
}
