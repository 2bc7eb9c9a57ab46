package dev.strayd;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses DAEMON = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.strayd");

    /** From the top down. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("api"),
            List.of("health", "split"),
            List.of("sync"),
            List.of("lint", "notes"),
            List.of("mirrors", "rules", "service"),
            List.of("rules.generate", "paths.transfer"),
            List.of("rules.source", "paths", "context", "search"),
            List.of("index", "outputs", "dashboard"),
            List.of("agents", "watch", "store", "config", "documents"),
            List.of("text", "disk", "events"),
            List.of("spec"));

    @Test
    void arrowsPointDownOnly() {
        var above = new ArrayList<>(List.of("dev.strayd"));
        for (List<String> layer : LAYERS) {
            layer.forEach(name -> above.add("dev.strayd." + name));
            for (String name : layer) {
                String own = "dev.strayd." + name;
                String[] barred =
                        above.stream().filter(other -> !other.equals(own)).toArray(String[]::new);
                noClasses()
                        .that()
                        .resideInAPackage(own)
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(barred)
                        .check(DAEMON);
            }
        }
        assertThat(DAEMON).allSatisfy(type -> assertThat(above).contains(type.getPackageName()));
    }

    @Test
    void onlyTheWritePathChangesUsersFiles() {
        var changing =
                Pattern.compile("write.*|move|copy|delete.*|newOutputStream|newBufferedWriter|createFile|createLink");
        noClasses()
                .that()
                .haveNameNotMatching(
                        ".*\\.(Swap|Writer|PrivateFiles|StateFolder|LogFile|NativeLibraries|Migrations|Server|SocketName)")
                .should()
                .callMethodWhere(DescribedPredicate.<JavaMethodCall>describe(
                        "changes a file",
                        call -> call.getTargetOwner().isEquivalentTo(Files.class)
                                && changing.matcher(call.getName()).matches()))
                .check(DAEMON);
    }

    @Test
    void nothingStaticIsReassigned() {
        fields().that().areStatic().should().haveModifier(JavaModifier.FINAL).check(DAEMON);
    }

    @Test
    void timeComesFromTheClockThatIsPassedIn() {
        noClasses()
                .should()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(DAEMON);
    }
}
