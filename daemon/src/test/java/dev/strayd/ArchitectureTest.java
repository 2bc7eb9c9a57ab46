package dev.strayd;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Files;
import java.time.Instant;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses DAEMON = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.strayd");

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
                        ".*\\.(AtomicReplace|SafeWriter|LinkSafeDelete|PrivateFiles|StateFolder|LogFile|NativeLibraries|Migrations|ApiServer|SocketName)")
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
