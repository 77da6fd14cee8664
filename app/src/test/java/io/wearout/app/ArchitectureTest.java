package io.wearout.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.time.Instant;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("io.wearout");

    @Test
    void importsRunOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("reliability")
                .definedBy("io.wearout.reliability..")
                .layer("schemas")
                .definedBy("io.wearout.schemas..", "io.wearout.avro..")
                .layer("agent")
                .definedBy("io.wearout.agent..")
                .layer("streams")
                .definedBy("io.wearout.streams..")
                .layer("sinks")
                .definedBy("io.wearout.sinks..")
                .layer("app")
                .definedBy("io.wearout.app..")
                .whereLayer("reliability")
                .mayNotAccessAnyLayer()
                .whereLayer("schemas")
                .mayNotAccessAnyLayer()
                .whereLayer("agent")
                .mayOnlyAccessLayers("reliability", "schemas")
                .whereLayer("sinks")
                .mayOnlyAccessLayers("schemas")
                .whereLayer("streams")
                .mayOnlyAccessLayers("reliability", "schemas")
                .check(CLASSES);
    }

    @Test
    void theAppsPackagesHaveNoCycles() {
        slices().matching("io.wearout.app.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theScienceKnowsNoKafkaAvroOrFiles() {
        noClasses()
                .that()
                .resideInAPackage("io.wearout.reliability..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "org.apache.avro..", "java.nio.file..", "java.net..")
                .check(CLASSES);
    }

    @Test
    void noResultDependsOnTheClockOrOnChance() {
        noClasses()
                .that()
                .resideInAnyPackage("io.wearout.reliability..", "io.wearout.streams..")
                .should()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(Math.class, "random")
                .orShould()
                .callConstructor(Random.class)
                .orShould()
                .callConstructor(SplittableRandom.class)
                .check(CLASSES);
    }
}
