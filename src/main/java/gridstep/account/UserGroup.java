package gridstep.account;

import gridstep.storage.Ids;
import gridstep.storage.Refusal;
import gridstep.storage.Texts;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

@Entity
class UserGroup extends PanacheEntityBase {
    @Id
    String id;

    String name;

    @ElementCollection
    @CollectionTable(name = "group_member", joinColumns = @JoinColumn(name = "group_id"))
    @Column(name = "account_id")
    Set<String> members = new HashSet<>();

    static UserGroup create(String name) {
        UserGroup group = new UserGroup();
        group.id = Ids.next();
        group.name = Texts.required("name", name, Texts.NAME_LENGTH);
        if (named(name).isPresent()) {
            throw Refusal.conflict("There is already a group named " + group.name + ".");
        }
        group.persist();
        return group;
    }

    static UserGroup withId(String id) {
        return Ids.<UserGroup>find(id, key -> findById(key)).orElseThrow(() -> Refusal.notFound("group"));
    }

    static Optional<UserGroup> named(String name) {
        return find("name", Texts.storable(name).strip()).firstResultOptional();
    }

    static List<UserGroup> containing(String accountId) {
        return list("from UserGroup g where ?1 member of g.members order by g.name", accountId);
    }

    GroupView view() {
        List<Account> accounts = Account.list("id in ?1 order by name", List.copyOf(members));
        return new GroupView(id, name, accounts.stream().map(Account::person).toList());
    }
}
