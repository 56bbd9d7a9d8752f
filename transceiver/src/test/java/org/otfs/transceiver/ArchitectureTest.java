package org.otfs.transceiver;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String DSP = "org.otfs.dsp..";
    private static final String RADIO = "org.otfs.radio..";
    private static final String APPLICATION = "org.otfs.transceiver..";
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
