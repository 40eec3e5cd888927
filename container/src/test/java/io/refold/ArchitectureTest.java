package io.refold;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameStartingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.refold");
    private static final String[] PACK_ONLY = {
        "io.refold..scan..", "io.refold.container.pack", "io.refold.core.unfold.."
    };
    private static final String[] API = {"io.refold", "io.refold.core"};

    @Test
    void dependenciesRunOneWay() {
        slices().matching("io.refold.container.(**)").should().beFreeOfCycles().check(CLASSES);
        slices().matching("io.refold.core.(*)..").should().beFreeOfCycles().check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackages(API)
                .and()
                .resideOutsideOfPackage("io.refold.internal")
                .should()
                .dependOnClassesThat(resideInAnyPackage(API).and(not(belongToAnyOf(Feature.class))))
                .check(CLASSES);
        // Any package may use Feature, so it must lead nowhere.
        noClasses()
                .that()
                .belongToAnyOf(Feature.class)
                .should()
                .dependOnClassesThat(resideInAPackage("io.refold..").and(not(simpleNameStartingWith("Feature"))))
                .check(CLASSES);
    }

    @Test
    void packagesUseOnlyThoseBelowThemInTheManual() throws IOException {
        PackageTable table = PackageTable.read();
        JavaClasses container = CLASSES.that(resideInAPackage(PackageTable.ROOT + ".."));

        assertThat(container.stream()
                        .map(type -> PackageTable.nameOf(type.getPackageName()))
                        .distinct())
                .as("the packages, each of which needs a row in container/README.md")
                .containsExactlyInAnyOrderElementsOf(table.rows().keySet());
        assertThat(container.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> use.getTargetClass().getPackageName().startsWith(PackageTable.ROOT))
                        .filter(use -> !table.allows(
                                use.getOriginClass().getPackageName(),
                                use.getTargetClass().getPackageName()))
                        .map(Dependency::getDescription))
                .as("uses that the table in container/README.md forbids")
                .isEmpty();
    }

    @Test
    void whatRestoringRunsNeedsNothingThatOnlyPackingRuns() {
        noClasses()
                .that()
                .resideOutsideOfPackages(PACK_ONLY)
                .and()
                .resideOutsideOfPackages(API)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(PACK_ONLY)
                .check(CLASSES);
    }

    @Test
    void nothingLeansOnTheJdksDeflater() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java.util.zip.(Deflater|GZIPOutput|ZipOutput).*")
                .check(CLASSES);
    }

    /** Programs are written against what the listing holds, so a line may be added to it but never removed. */
    @Test
    void thePublicApiIsExactlyWhatIsListed() throws IOException {
        Set<String> actual = new TreeSet<>();
        for (JavaClass type : CLASSES) {
            if (List.of(API).contains(type.getPackageName())
                    && Modifier.isPublic(type.reflect().getModifiers())) {
                actual.addAll(signatures(type.reflect()));
            }
        }
        Files.write(Files.createDirectories(Path.of("target")).resolve("public-api.txt"), actual);

        assertThat(actual).containsExactlyInAnyOrderElementsOf(Files.readAllLines(Path.of("../config/public-api.txt")));
    }

    private static List<String> signatures(Class<?> type) {
        List<String> lines = new ArrayList<>(List.of(type.toGenericString()));
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(parent -> parent != Object.class)
                .forEach(parent -> lines.add(type.getName() + " is a " + parent.getName()));
        Stream.of(type.getDeclaredFields())
                .filter(ArchitectureTest::isVisible)
                .forEach(field -> lines.add(field.toGenericString()));
        Stream.concat(Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(ArchitectureTest::isVisible)
                .forEach(method -> lines.add(method.toGenericString()));
        return lines;
    }

    private static boolean isVisible(Member member) {
        return !member.isSynthetic() && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
    }
}
