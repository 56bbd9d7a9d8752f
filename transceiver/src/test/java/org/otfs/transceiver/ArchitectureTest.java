package org.otfs.transceiver;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otfs.dsp.Detector;
import org.otfs.dsp.receiver.ChannelEstimate;
import org.otfs.dsp.receiver.Estimator;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.Observation;
import org.otfs.dsp.receiver.SymbolDetector;
import org.otfs.radio.internal.iq.SlotRing;

class ArchitectureTest {
    private static final String DSP = "org.otfs.dsp..";
    private static final String RADIO = "org.otfs.radio..";
    private static final String APPLICATION = "org.otfs.transceiver..";
    private static final String PROGRAM = "org.otfs.transceiver.internal.";

    /** The packages that assemble the program from the libraries' inner parts. */
    private static final String[] DOORS_TO_DSP = {PROGRAM + "frame", PROGRAM + "pipeline", PROGRAM + "ber.trial"};

    private static final String[] DOORS_TO_RADIO = {
        PROGRAM + "bench", PROGRAM + "check", PROGRAM + "files", PROGRAM + "recording", PROGRAM + "text"
    };

    private static final int MOST_INTERNAL_IMPORTS = 60;
    private static final JavaClasses PRODUCT = importProduct();

    private static JavaClasses importProduct() {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.otfs");
    }

    private static void forbid(String module, String... packages) {
        noClasses()
                .that()
                .resideInAPackage(module)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages)
                .check(PRODUCT);
    }

    private static void forbidOutside(String[] doors, DescribedPredicate<JavaClass> hidden) {
        noClasses()
                .that()
                .resideInAPackage(APPLICATION)
                .and()
                .resideOutsideOfPackages(doors)
                .should()
                .dependOnClassesThat(hidden)
                .check(PRODUCT);
    }

    @Test
    void theLibrariesKnowNeitherEachOtherNorTheApplication() {
        forbid(DSP, RADIO, APPLICATION);
        forbid(RADIO, DSP, APPLICATION);
    }

    @Test
    void onlyTheApplicationChoosesALogger() {
        forbid(DSP, "ch.qos.logback..");
        forbid(RADIO, "ch.qos.logback..");
    }

    @Test
    void dspHasNoIoOrNativeCode() {
        forbid(DSP, "java.io..", "java.nio.file..", "java.nio.channels..", "java.net..", "com.sun.jna..");
        noMethods()
                .that()
                .areDeclaredInClassesThat()
                .resideInAPackage(DSP)
                .should()
                .haveModifier(JavaModifier.NATIVE)
                .check(PRODUCT);
    }

    @Test
    void dspHasNoThreads() {
        forbid(DSP, "com.lmax..", "java.util.concurrent.locks..");
        noClasses()
                .that()
                .resideInAPackage(DSP)
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.lang\\.Thread|java\\.util\\.Timer|java\\.util\\.concurrent\\..*(Executor|Future|Pool).*")
                .check(PRODUCT);
    }

    @Test
    void theApplicationsPackagesFormNoCycle() {
        slices().matching("org.otfs.transceiver.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theApplicationReachesTheLibrariesInsidesThroughAFewDoors() {
        forbidOutside(DOORS_TO_DSP, resideInAPackage("org.otfs.dsp.internal.."));
        // The ring between two threads is plumbing, and tells nothing of a radio.
        forbidOutside(
                DOORS_TO_RADIO,
                resideInAPackage("org.otfs.radio.internal..")
                        .and(DescribedPredicate.not(belongToAnyOf(SlotRing.class))));
    }

    @Test
    void thoseDoorsStayNarrow() throws IOException {
        long imports = 0;
        try (Stream<Path> files = Files.walk(Path.of(System.getProperty("otfs.root"), "transceiver/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                imports += Files.readAllLines(file).stream()
                        .filter(line -> line.matches("import .*otfs\\.(dsp|radio)\\.internal.*"))
                        .count();
            }
        }
        assertThat(imports).isPositive().isLessThanOrEqualTo(MOST_INTERNAL_IMPORTS);
    }

    @Test
    void theApplicationSeesAFrameOnlyThroughItsReport() {
        forbid(APPLICATION, "org.otfs.dsp.internal.detection..", "org.otfs.dsp.internal.estimation..");
        forbidOutside(new String[] {PROGRAM + "pipeline"}, resideInAPackage("org.otfs.dsp.internal.kernel.."));
        forbidOutside(
                new String[] {PROGRAM + "frame", PROGRAM + "receivers.python"},
                belongToAnyOf(
                        Observation.class,
                        Estimator.class,
                        ChannelEstimate.class,
                        SymbolDetector.class,
                        Detector.class,
                        Likelihoods.class));
    }

    @Test
    void noTwoClassesHaveOneName() {
        assertThat(PRODUCT.stream()
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.isEmpty() && !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void theApplicationExportsOnlyMain() {
        classes()
                .that()
                .resideInAPackage(APPLICATION)
                .and()
                .arePublic()
                .and()
                .doNotBelongToAnyOf(Main.class)
                .should()
                .resideInAPackage("org.otfs.transceiver.internal..")
                .check(PRODUCT);
    }
}
