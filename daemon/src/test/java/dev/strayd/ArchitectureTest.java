package dev.strayd;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.strayd.agents.KnownAgents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses DAEMON = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.strayd");

    /** The packages that run without a daemon. Every other package is part of the service. */
    private static final String ENGINE =
            "dev\\.strayd\\.(spec|text|formats|disk|git|config|scan|drift|agent|agents(\\.\\w+)?|context"
                    + "|lint|lint\\.rules|rules\\.(model|generate|plan|ruler)|engine)";

    private static final DescribedPredicate<JavaClass> IN_ENGINE = DescribedPredicate.describe(
            "are part of the engine", type -> type.getPackageName().matches(ENGINE));

    private static final DescribedPredicate<JavaClass> STORE_OR_WORKER = DescribedPredicate.describe(
            "a store, a service or a worker",
            type -> type.getPackageName().startsWith("dev.strayd")
                    && !type.getPackageName().endsWith(".spec")
                    && type.getSimpleName()
                            .matches(
                                    "Database|Worker|Watcher|SafeWriter|EventBuffer|.*(Store|Service|Scheduler|Queries|Feature)"));

    @Test
    void theEngineNeedsNoDatabaseServerOrWorker() {
        noClasses()
                .that(IN_ENGINE)
                .should()
                .dependOnClassesThat(resideInAPackage("dev.strayd..")
                        .and(not(IN_ENGINE))
                        .or(resideInAnyPackage(
                                "org.jdbi..", "org.sqlite..", "java.sql..", "io.javalin..", "org.eclipse.jetty..")))
                .check(DAEMON);
    }

    @Test
    void onlyTheProgramsEntryPointKnowsTheRegistry() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.strayd.agents..")
                .and()
                .doNotBelongToAnyOf(Main.class)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.strayd.agents..")
                .check(DAEMON);
    }

    /**
     * Comments and messages count too, in the command line as well. {@code AGENTS.md} is a convention, not an agent.
     */
    @Test
    void noAgentIsNamedOutsideItsPackage() throws IOException {
        String names = KnownAgents.engine().agents().all().stream()
                .map(agent -> agent.id().replaceFirst("-.*", ""))
                .filter(id -> !id.equals("agentsmd"))
                // One id is a keyword of Java.
                .map(id -> id.equals("continue") ? "continue cli" : id)
                .collect(joining("|"));
        // Two ids are also ordinary words, in HTML's "&amp;" and in "factory".
        Pattern named = Pattern.compile("(?i)(?<![a-z&])(?!factory)(" + names + ")(?![a-z])");
        for (String module : List.of("api-spec", "client-cli", "daemon")) {
            try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    if (!file.toString().contains("/dev/strayd/agents/")) {
                        assertThat(Files.readAllLines(file))
                                .as(file.toString())
                                .filteredOn(named.asPredicate())
                                .isEmpty();
                    }
                }
            }
        }
    }

    @Test
    void noRecordHoldsAStoreOrAWorker() {
        noFields()
                .that()
                .areDeclaredInClassesThat()
                .areRecords()
                .should()
                .haveRawType(STORE_OR_WORKER)
                .check(DAEMON);
    }

    @Test
    void storesAndWorkersAreKeptInPrivateFields() {
        fields().that()
                .haveRawType(STORE_OR_WORKER)
                .and()
                .doNotHaveModifier(JavaModifier.SYNTHETIC)
                .should()
                .bePrivate()
                .check(DAEMON);
    }

    @Test
    void noTwoTypesHaveTheSameName() {
        assertThat(DAEMON)
                .filteredOn(type ->
                        !type.isAnonymousClass() && !type.getSimpleName().equals("package-info"))
                .filteredOn(type -> !(type.getPackageName().endsWith(".spec") && type.isNestedClass()))
                .map(JavaClass::getSimpleName)
                .doesNotHaveDuplicates();
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(DAEMON);
    }

    @Test
    void onlyTheWritePathChangesUsersFiles() {
        var changing =
                Pattern.compile("write.*|move|copy|delete.*|newOutputStream|newBufferedWriter|createFile|createLink");
        noClasses()
                .that()
                .haveNameNotMatching(
                        ".*\\.(AtomicReplace|StagingPlaces|SafeWriter|LinkSafeDelete|PrivateFiles|StateFolder|LogFile|NativeLibraries|Migrations|ApiServer|SocketName)")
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
