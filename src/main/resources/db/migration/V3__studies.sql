-- A study's requests are jobs with its id in job.study_id. Its steps keep what the statistics need of their results.

create table study_run (
    id         varchar primary key,
    title      varchar not null,
    owner_id   varchar not null references account,
    case_id    varchar not null references library_case,
    version_id varchar not null references case_file,
    series_id  varchar not null references case_file,
    settings   varchar not null,
    state      varchar not null,
    steps      integer not null,
    steps_done integer not null,
    created_at timestamp with time zone not null,
    ended_at   timestamp with time zone
);

create index study_by_owner on study_run (owner_id, id desc);

create table study_step (
    id       varchar primary key,
    study_id varchar not null references study_run on delete cascade,
    step     integer not null,
    complete boolean not null,
    scenario varchar not null,
    unique (study_id, step)
);
