package gridstep;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.domain.properties.HasOwner;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import gridstep.opf.Objective;
import gridstep.task.request.Model;
import gridstep.task.request.ObjectiveChoice;
import gridstep.topology.TopologyRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A package uses only those before it, and the engine is plain Java. */
class ArchitectureTest {
    private static final List<String> ENGINE = List.of(
            "grid",
            "format",
            "linalg",
            "flow",
            "security",
            "solver",
            "formulation",
            "opf",
            "topology",
            "transition",
            "embedded",
            "task",
            "study",
            "report");
    private static final List<String> SERVICE = List.of("storage", "account", "library", "job", "api", "ui", "cli");
    private static final List<String> ORDER =
            Stream.concat(ENGINE.stream(), SERVICE.stream()).toList();
    private static final JavaClasses SOURCE =
            new ClassFileImporter().importPath(System.getProperty("gridstep.classes", "target/classes") + "/gridstep");

    @Test
    void everyPackageHasItsPlace() {
        classes().should().resideInAnyPackage(patterns(ORDER)).check(SOURCE);
    }

    @Test
    void packagesDependOneWay() {
        for (int place = 0; place < ORDER.size() - 1; place++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(patterns(ORDER.subList(place, place + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(patterns(ORDER.subList(place + 1, ORDER.size())))
                    .check(SOURCE);
        }
    }

    @Test
    void theEngineKnowsNoFramework() {
        noClasses()
                .that()
                .resideInAnyPackage(patterns(ENGINE))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.quarkus..", "com.vaadin..", "jakarta..", "org.hibernate..")
                .check(SOURCE);
    }

    @Test
    void taskIsTheOnlyDoorToThePlanners() {
        noClasses()
                .that()
                .resideInAnyPackage(patterns(ORDER.subList(ORDER.indexOf("study"), ORDER.size())))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(patterns(ORDER.subList(ORDER.indexOf("solver"), ORDER.indexOf("task"))))
                .check(SOURCE);
    }

    @Test
    void onlyTheResolvedRequestNamesAModel() {
        noClasses()
                .that()
                .doNotBelongToAnyOf(Model.class, ObjectiveChoice.class)
                .should()
                .accessFieldWhere(JavaFieldAccess.Predicates.target(HasOwner.Predicates.With.owner(
                                JavaClass.Predicates.belongToAnyOf(Model.class, Objective.class, TopologyRule.class)))
                        .and(DescribedPredicate.describe(
                                "from outside",
                                access -> !access.getOriginOwner()
                                                .getPackageName()
                                                .equals(access.getTargetOwner().getPackageName())
                                        || access.getTargetOwner().isEquivalentTo(Model.class))))
                .check(SOURCE);
        for (String own : List.of("flow.ac", "topology.dc", "topology.voltage", "topology.feeder")) {
            noClasses()
                    .that()
                    .resideInAnyPackage(
                            "gridstep.transition..",
                            "gridstep.embedded..",
                            "gridstep.task.run..",
                            "gridstep.task.mapping..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage("gridstep." + own + "..")
                    .check(SOURCE);
        }
    }

    /** The compiler copies string constants, so this reads the source. */
    @Test
    void noSourceComparesAModelAsAString() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(Files.readString(file))
                        .as(file.toString())
                        .doesNotContainPattern("\"(dc|lpac|distflow|ac)\"");
            }
        }
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(SOURCE.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    private static String[] patterns(List<String> packages) {
        return packages.stream().map(name -> "gridstep." + name + "..").toArray(String[]::new);
    }
}
