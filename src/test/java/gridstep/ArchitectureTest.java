package gridstep;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A package uses only those before it, and the engine is plain Java. */
class ArchitectureTest {
    private static final List<String> ENGINE = List.of(
            "grid",
            "format",
            "flow",
            "solver",
            "formulation",
            "topology",
            "transition",
            "embedded",
            "task",
            "study",
            "report");
    private static final List<String> SERVICE = List.of("storage", "account", "library", "job", "api", "ui", "cli");
    private static final List<String> ORDER =
            Stream.concat(ENGINE.stream(), SERVICE.stream()).toList();
    private static final JavaClasses SOURCE = new ClassFileImporter().importPath("target/classes/gridstep");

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

    private static String[] patterns(List<String> packages) {
        return packages.stream().map(name -> "gridstep." + name + "..").toArray(String[]::new);
    }
}
