package gridstep.job.study;

import gridstep.storage.Ids;
import gridstep.study.StudyScenario;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;

@Entity
class StudyStep extends PanacheEntityBase {
    @Id
    String id;

    String studyId;
    int step;
    boolean complete;
    String scenario;

    static void create(String studyId, StudyScenario scenario) {
        StudyStep row = new StudyStep();
        row.id = Ids.next();
        row.studyId = studyId;
        row.step = scenario.step();
        row.scenario = scenario.toJson();
        row.persist();
    }

    static List<StudyScenario> scenarios(String studyId, boolean complete) {
        return StudyStep.<StudyStep>list("studyId = ?1 and complete = ?2 order by step", studyId, complete).stream()
                .map(row -> StudyScenario.parse(row.scenario))
                .toList();
    }
}
