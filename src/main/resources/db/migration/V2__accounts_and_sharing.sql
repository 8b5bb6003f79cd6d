create table account (
    id            varchar primary key,
    name          varchar not null unique,
    display_name  varchar not null,
    role          varchar not null,
    enabled       boolean not null,
    password_hash varchar,
    sso_subject   varchar unique,
    created_at    timestamp with time zone not null
);

-- It has no password, so nobody can sign in to it until the first start gives it one.
insert into account (id, name, display_name, role, enabled, created_at)
values ('admin', 'admin', 'Administrator', 'ADMINISTRATOR', true, current_timestamp);

create table user_group (
    id   varchar primary key,
    name varchar not null unique
);

create table group_member (
    group_id   varchar not null references user_group on delete cascade,
    account_id varchar not null references account,
    primary key (group_id, account_id)
);

create table credential (
    id           varchar primary key,
    account_id   varchar not null references account,
    kind         varchar not null,
    name         varchar not null,
    secret_hash  varchar not null unique,
    created_at   timestamp with time zone not null,
    last_used_at timestamp with time zone,
    expires_at   timestamp with time zone
);

create table audit_entry (
    id          varchar primary key,
    happened_at timestamp with time zone not null,
    user_name   varchar not null,
    action      varchar not null,
    subject     varchar not null,
    detail      varchar not null
);

-- What the single user stored now belongs to the administrator.
alter table library_case add column owner_id varchar default 'admin' not null references account;
alter table library_case alter column owner_id drop default;
alter table library_case add column visibility varchar default 'PRIVATE' not null;
alter table library_case add column group_id varchar references user_group on delete set null;
alter table library_case add column deleted boolean default false not null;
update library_case set visibility = 'EVERYONE' where example;

alter table case_file add column removed boolean default false not null;

create table case_tag (
    case_id varchar not null references library_case on delete cascade,
    tag     varchar not null,
    primary key (case_id, tag)
);

create table case_layout (
    id         varchar primary key,
    case_id    varchar not null references library_case on delete cascade,
    account_id varchar not null references account,
    positions  varchar not null,
    unique (case_id, account_id)
);

alter table job add column owner_id varchar default 'admin' not null references account;
alter table job alter column owner_id drop default;
alter table job add column shared boolean default false not null;
alter table job add column parent_id varchar;
alter table job add column study_id varchar;
alter table job add column study_key varchar;
alter table job add column scheduled boolean default false not null;
alter table job add column attempt integer default 0 not null;
alter table job add column cancel_requested boolean default false not null;
alter table job add column approval varchar default 'DRAFT' not null;
alter table job add column submitted_at timestamp with time zone;
alter table job add column submission_note varchar;
alter table job add column decided_by varchar references account;
alter table job add column decided_at timestamp with time zone;
alter table job add column decision_comment varchar;
update job set state = 'QUEUED' where state = 'RUNNING';

create index job_by_owner on job (owner_id, study_id, id desc);
create index job_by_state on job (state, owner_id);
create index job_by_approval on job (approval);
create index job_by_sharing on job (shared);
create unique index job_by_study on job (study_id, study_key);

-- db-scheduler's table.
create table scheduled_tasks (
    task_name            varchar not null,
    task_instance        varchar not null,
    task_data            bytea,
    execution_time       timestamp with time zone not null,
    picked               boolean not null,
    picked_by            varchar,
    last_success         timestamp with time zone,
    last_failure         timestamp with time zone,
    consecutive_failures integer,
    last_heartbeat       timestamp with time zone,
    version              bigint not null,
    priority             smallint,
    primary key (task_name, task_instance)
);

create index scheduled_by_time on scheduled_tasks (execution_time);
create index scheduled_by_heartbeat on scheduled_tasks (last_heartbeat);
