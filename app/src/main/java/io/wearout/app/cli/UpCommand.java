package io.wearout.app.cli;

import io.wearout.agent.cli.ClusterOptions;
import io.wearout.agent.cli.Exit;
import io.wearout.agent.cli.Progress;
import io.wearout.app.embedded.DataFolder;
import io.wearout.app.pipeline.News;
import io.wearout.app.pipeline.Pipeline;
import io.wearout.app.pipeline.Place;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wearout up}. */
@Command(
        name = "up",
        description = {
            "Runs the pipeline as a service, until it is stopped.",
            "It starts its own Kafka broker and schema registry on loopback, unless given --bootstrap-server and --registry."
        })
final class UpCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The folder for the topics and all state (default: ${DEFAULT-VALUE}).")
    private Path data = DataFolder.USUAL;

    @Mixin
    private NetworkOptions networkOptions;

    @Mixin
    private LayoutOptions layoutOptions;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        Place place = new Place(
                clusterOptions,
                data,
                networkOptions.listening(spec.commandLine().getErr()),
                layoutOptions.layout());
        try (Progress progress = Progress.on(spec.commandLine().getErr());
                Pipeline pipeline = new Pipeline(place, progress);
                News news = new News(pipeline.cluster(), progress, out)) {
            pipeline.serve(progress, out, news);
        }
        return Exit.DONE;
    }
}
