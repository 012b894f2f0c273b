package io.infgmc;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.conditions.ArchConditions.be;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.regex.Pattern;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final Pattern TESTS = Pattern.compile(".*(/test-classes/|-tests\\.jar).*");
    private static final JavaClasses PRODUCT = ArchConfiguration.withThreadLocalScope(configuration -> {
        configuration.setResolveMissingDependenciesFromClassPath(false);
        return new ClassFileImporter()
                .withImportOption(location -> !location.matches(TESTS))
                .importPackages("io.infgmc");
    });

    private static DescribedPredicate<JavaClass> inModule(String module) {
        Pattern location = Pattern.compile("/" + module + "/target/classes/|/infgmc-" + module + "-[^/]*\\.jar");
        return describe(
                "in " + module,
                type -> type.getSource()
                        .filter(source ->
                                location.matcher(source.getUri().toString()).find())
                        .isPresent());
    }

    @Test
    void layersPointOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("jobs")
                .definedBy(inModule("jobs"))
                .layer("driver")
                .definedBy(inModule("driver"))
                .layer("executors")
                .definedBy(inModule("executors"))
                .whereLayer("jobs")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("driver")
                .mayOnlyBeAccessedByLayers("jobs")
                .ensureAllClassesAreContainedInArchitecture()
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("io.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void nothingUsesBreeze() {
        noClasses().should().dependOnClassesThat().resideInAPackage("breeze..").check(PRODUCT);
    }

    @Test
    void nothingUsesScalaCollections() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("scala.collection..")
                .because("they differ between the Scala releases of Spark 3 and 4, and one jar serves both")
                .check(PRODUCT);
    }

    @Test
    void executorsKnowNoSparkContext() {
        noClasses()
                .that(inModule("executors"))
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.apache\\.spark\\..*(SparkContext|RDD)")
                .check(PRODUCT);
    }

    @Test
    void kernelsKnowNoModel() {
        noClasses()
                .that()
                .resideInAnyPackage("io.infgmc.kernel..", "io.infgmc.geometry..", "io.infgmc.chain..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.infgmc.model.*..")
                .check(PRODUCT);
    }

    @Test
    void modelsKnowNoKernel() {
        noClasses()
                .that()
                .resideInAnyPackage("io.infgmc.model..", "io.infgmc.prior..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.infgmc.kernel..", "io.infgmc.geometry..", "io.infgmc.chain..")
                .check(PRODUCT);
    }

    @Test
    void kernelsAndModelsKnowOfSparkOnlyItsMatrices() {
        noClasses()
                .that()
                .resideInAnyPackage("io.infgmc.kernel..", "io.infgmc.model..", "io.infgmc.prior..")
                .should()
                .dependOnClassesThat(resideInAnyPackage("org.apache.spark..", "com.typesafe..")
                        .and(not(resideInAPackage("org.apache.spark.ml.linalg"))))
                .check(PRODUCT);
    }

    @Test
    void onlySimdFilesUseTheVectorApi() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.Simd[^.]*")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(PRODUCT);
    }

    @Test
    void nothingCombinesInOrderOfArrival() {
        noClasses()
                .should()
                .callMethodWhere(describe(
                        "Spark combines in order of arrival",
                        call -> call.getTargetOwner().getPackageName().startsWith("org.apache.spark")
                                && call.getName().matches("treeReduce|treeAggregate|reduce|fold|aggregate")))
                .because("the draws must not depend on timing")
                .check(PRODUCT);
    }

    @Test
    void everyPackageIsNullMarked() {
        classes()
                .should(be(describe(
                        "in a @NullMarked package",
                        (JavaClass type) -> type.getPackage().isAnnotatedWith(NullMarked.class))))
                .check(PRODUCT);
    }
}
