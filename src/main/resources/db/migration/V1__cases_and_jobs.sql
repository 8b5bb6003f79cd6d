-- Every script runs on both H2 and PostgreSQL. Ids sort by the time they were made.

create table library_case (
    id          varchar primary key,
    name        varchar not null,
    description varchar not null,
    example     boolean not null,
    created_at  timestamp with time zone not null,
    updated_at  timestamp with time zone not null
);

create table case_file (
    id          varchar primary key,
    case_id     varchar not null references library_case on delete cascade,
    kind        varchar not null,
    number      integer not null,
    name        varchar not null,
    sha256      varchar not null,
    size        bigint  not null,
    buses       integer not null,
    branches    integer not null,
    generators  integer not null,
    steps       integer not null,
    notices     varchar not null,
    uploaded_at timestamp with time zone not null,
    unique (case_id, kind, number)
);

create table file_content (
    id    varchar primary key references case_file on delete cascade,
    bytes bytea not null
);

create table job (
    id          varchar primary key,
    title       varchar not null,
    task        varchar not null,
    request     varchar not null,
    case_id     varchar not null references library_case,
    version_id  varchar not null references case_file,
    series_id   varchar references case_file,
    state       varchar not null,
    message     varchar,
    status      varchar,
    verdict     varchar,
    stage       varchar,
    best        double precision,
    bound       double precision,
    created_at  timestamp with time zone not null,
    started_at  timestamp with time zone,
    ended_at    timestamp with time zone
);

create index job_by_case on job (case_id);

create table job_result (
    id     varchar primary key references job on delete cascade,
    result varchar not null
);

-- The example cases that have been put in the library, so that one which is deleted stays deleted.
create table installed_example (
    name varchar primary key
);
