openapi: 3.0.3
info:
  title: strayd
  version: 0.1.0
  description: |
    The local API of strayd. Routes and fields only ever grow, so a client should pass over a field or an
    enum value that it does not know. Paths are absolute. An unknown query parameter or request field is refused.
servers:
  - url: http://localhost:7717
    description: Needs the token. The same routes are on the Unix socket, which needs none.
security:
  - token: []
  - {}

paths:
  /health:
    get:
      operationId: getHealth
      summary: Proof of life
      responses:
        '200': {$ref: '#/components/responses/Health'}
        default: {$ref: '#/components/responses/Problem'}
  /status:
    get:
      operationId: getStatus
      summary: What is indexed, and what needs attention
      responses:
        '200':
          description: The overview.
          content: {application/json: {schema: {$ref: '#/components/schemas/Status'}}}
        default: {$ref: '#/components/responses/Problem'}
  /openapi.yaml:
    get:
      operationId: getContract
      summary: This document
      responses:
        '200':
          description: The contract.
          content: {application/yaml: {schema: {type: string}}}
        default: {$ref: '#/components/responses/Problem'}
  /settle:
    post:
      operationId: settle
      summary: Wait until every change made before the call is indexed and its outputs are written
      description: A file that a program still has open for writing is not waited for; its mirror is `stale` and says so.
      parameters:
        - {name: skip_texts, in: query, description: 'Do not wait for the files to be read for notes, histories and search.', schema: {type: boolean, default: false}}
      responses:
        '200': {$ref: '#/components/responses/Health'}
        default: {$ref: '#/components/responses/Problem'}
  /events:
    get:
      operationId: listenToEvents
      summary: Server-sent events
      description: |
        Each event's `data` is an Event, and its name is that event's `type`. The newest 4,096 are kept while the
        daemon runs. If some after `Last-Event-ID` are gone, the stream starts with `reset` and goes on with all that are kept.
      parameters:
        - name: Last-Event-ID
          in: header
          description: Resume after this event. Without it the stream starts now.
          schema: {type: integer, format: int64, minimum: 0}
      responses:
        '200':
          description: A stream that ends when the daemon stops.
          content: {text/event-stream: {schema: {$ref: '#/components/schemas/Event'}}}
        default: {$ref: '#/components/responses/Problem'}
  /attention:
    get:
      operationId: listAttention
      summary: Everything that waits for the user
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The most pressing first.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Attention'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /warnings:
    get:
      operationId: listWarnings
      summary: What is skipped or degraded now
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The warnings. Each goes when its cause does.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Warning'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /doctor:
    get:
      operationId: listChecks
      summary: Check the installation
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: One entry for each thing looked at.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Check'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /config:
    get:
      operationId: getConfig
      summary: The settings in force
      responses:
        '200': {$ref: '#/components/responses/Config'}
        default: {$ref: '#/components/responses/Problem'}
  /config/reload:
    post:
      operationId: reloadConfig
      summary: Read config.yml now if it has changed
      responses:
        '200': {$ref: '#/components/responses/Config'}
        default: {$ref: '#/components/responses/Problem'}
  /service/install:
    post:
      operationId: installService
      summary: Write the systemd unit or launchd agent that runs this daemon
      requestBody: {$ref: '#/components/requestBodies/Service'}
      responses:
        '200': {$ref: '#/components/responses/Service'}
        default: {$ref: '#/components/responses/Problem'}
  /service/uninstall:
    post:
      operationId: uninstallService
      summary: Delete that file
      requestBody: {$ref: '#/components/requestBodies/Service'}
      responses:
        '200': {$ref: '#/components/responses/Service'}
        default: {$ref: '#/components/responses/Problem'}

  /roots:
    get:
      operationId: listRoots
      summary: The roots, by path
      parameters:
        - {name: path, in: query, description: Only the root at this path., schema: {$ref: '#/components/schemas/Path'}}
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The roots.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Root'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: addRoot
      summary: Index and watch a folder
      description: Returns as the scan starts; `POST /settle` waits for it. A folder that is a root already gives 200, and is scanned again.
      requestBody: {$ref: '#/components/requestBodies/OnePath'}
      responses:
        '200': {$ref: '#/components/responses/Root'}
        '201': {$ref: '#/components/responses/Root'}
        default: {$ref: '#/components/responses/Problem'}
  /roots/{id}:
    delete:
      operationId: removeRoot
      summary: Stop watching a folder; no file is touched
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200': {$ref: '#/components/responses/Root'}
        default: {$ref: '#/components/responses/Problem'}
  /roots/{id}/scan:
    post:
      operationId: rescanRoot
      summary: Scan a root from the top, and wait for that
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200': {$ref: '#/components/responses/Root'}
        default: {$ref: '#/components/responses/Problem'}
  /files:
    get:
      operationId: listFiles
      summary: The indexed files, by path
      parameters:
        - $ref: '#/components/parameters/root'
        - {name: kind, in: query, schema: {$ref: '#/components/schemas/FileKind'}}
        - $ref: '#/components/parameters/tag'
        - {name: q, in: query, description: 'Words that the path must all hold, whatever their case and Unicode normal form.', schema: {type: string}}
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The files.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/File'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /projects:
    get:
      operationId: listProjects
      summary: The indexed files, summed up by project
      parameters:
        - $ref: '#/components/parameters/root'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The projects that have an indexed file, by path.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Project'}}}}
        default: {$ref: '#/components/responses/Problem'}

  /paths:
    get:
      operationId: listPaths
      summary: The registered directories
      description: All the filters must hold. Text is matched whatever its case and Unicode normal form.
      parameters:
        - $ref: '#/components/parameters/tag'
        - {name: q, in: query, description: 'Text that the path, or one of its tags, holds.', schema: {type: string}}
        - $ref: '#/components/parameters/word'
        - {name: include_expired, in: query, schema: {type: boolean, default: false}}
        - {name: sort, in: query, schema: {type: string, enum: [path, recent, frecency, created], default: path}}
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {$ref: '#/components/responses/TaggedPaths'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: addPath
      summary: Register a directory, or give it more tags
      description: For a tag that it has, the new `ttl`, or the lack of one, replaces the earlier. The status is 201 if the path is new.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [path]
              properties:
                path: {$ref: '#/components/schemas/Path'}
                tags: {type: array, items: {type: string}, nullable: true}
                ttl: {type: string, nullable: true, description: 'When these tags expire: a whole number and one of s, m, h, d and w.'}
                auto_tag: {type: boolean, nullable: true, description: 'Tag it with its name. Without it, the setting decides.'}
                git_tag: {type: boolean, nullable: true, description: Tag it with the host and name of its origin.}
                dry_run: {type: boolean, default: false, description: 'Give the answer, and change nothing.'}
      responses:
        '200': {$ref: '#/components/responses/TaggedPath'}
        '201': {$ref: '#/components/responses/TaggedPath'}
        default: {$ref: '#/components/responses/Problem'}
  /paths/lookup:
    get:
      operationId: lookUpPath
      summary: The path that someone means by a word
      description: The directory, if it is registered; else `name` as the start of an id, if nothing is at `path`; else a search. Several matches give 400.
      parameters:
        - {name: path, in: query, description: The word as a directory., schema: {$ref: '#/components/schemas/Path'}}
        - {name: name, in: query, description: The word as it was typed., schema: {type: string}}
        - {name: search, in: query, description: Fall back on the only path that holds the word., schema: {type: boolean, default: false}}
      responses:
        '200': {$ref: '#/components/responses/TaggedPath'}
        default: {$ref: '#/components/responses/Problem'}
  /paths/jump:
    get:
      operationId: jump
      summary: Where `strayctl cd` would go
      description: One word that is a tag gives the paths that have it. No visit is counted.
      parameters:
        - $ref: '#/components/parameters/word'
        - $ref: '#/components/parameters/tag'
        - {name: from, in: query, description: 'The current directory, which words lead away from.', schema: {$ref: '#/components/schemas/Path'}}
      responses:
        '200':
          description: The directories that match and exist, by frecency.
          content: {application/json: {schema: {$ref: '#/components/schemas/Jump'}}}
        default: {$ref: '#/components/responses/Problem'}
  /paths/stats:
    get:
      operationId: getPathStats
      summary: The paths in figures
      parameters:
        - {name: top, in: query, schema: {type: integer, minimum: 0, default: 10}}
        - {name: recent, in: query, schema: {type: integer, minimum: 0, default: 5}}
        - {name: used, in: query, schema: {type: integer, minimum: 0, default: 5}}
        - {name: group_by_prefix, in: query, description: Count a/x and a/y together., schema: {type: boolean, default: false}}
      responses:
        '200':
          description: The figures.
          content: {application/json: {schema: {$ref: '#/components/schemas/PathStats'}}}
        default: {$ref: '#/components/responses/Problem'}
  /paths/git-status:
    get:
      operationId: listGitStatuses
      summary: How the work tree at each path stands
      parameters:
        - $ref: '#/components/parameters/tag'
        - {name: jobs, in: query, description: 'How many at once; without it, one for each core.', schema: {type: integer, minimum: 1}}
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: One for each path, by path.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/GitStatus'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /paths/remove:
    post:
      operationId: removePaths
      summary: Remove paths as one batch, or only some of their tags
      description: An unknown or ambiguous id changes nothing. A path that has none of the tags is not in the reply.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [ids]
              properties:
                ids: {type: array, items: {type: string}}
                tags: {type: array, items: {type: string}, nullable: true}
                hard: {type: boolean, default: false, description: 'For good, and not into the trash.'}
      responses:
        '200': {$ref: '#/components/responses/Removal'}
        default: {$ref: '#/components/responses/Problem'}
  /paths/prune:
    post:
      operationId: prunePaths
      summary: Remove either the paths that are gone or the tags that have expired
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                gone: {type: boolean, default: false}
                expired: {type: boolean, default: false}
                hard: {type: boolean, default: false}
                dry_run: {type: boolean, default: false, description: 'Give the answer, and change nothing.'}
      responses:
        '200': {$ref: '#/components/responses/Removal'}
        default: {$ref: '#/components/responses/Problem'}
  /paths/move:
    post:
      operationId: movePath
      summary: Give a record another path
      description: If the old directory is gone and the new one is new to strayd, the paths, mirrors and rules below it move too. If the new path is registered, it takes the tags in and keeps its id.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [from, to]
              properties:
                from: {$ref: '#/components/schemas/Path'}
                to: {$ref: '#/components/schemas/Path'}
                allow_missing: {type: boolean, default: false}
      responses:
        '200': {$ref: '#/components/responses/TaggedPath'}
        default: {$ref: '#/components/responses/Problem'}
  /paths/trash:
    get:
      operationId: listTrashedPaths
      summary: The paths removed in the last 7 days
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The newest first.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/TrashedPath'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /paths/trash/restore:
    post:
      operationId: restorePaths
      summary: Bring back some paths, or one batch, all or none
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                ids: {type: array, items: {type: string}, nullable: true, description: Each may be the start of one.}
                batch: {type: integer, format: int64, nullable: true}
                merge: {type: boolean, default: false, description: A path that is registered again gets the tags that it lacks. Without this it is a conflict.}
      responses:
        '200': {$ref: '#/components/responses/TaggedPaths'}
        default: {$ref: '#/components/responses/Problem'}
  /paths/trash/empty:
    post:
      operationId: emptyPathTrash
      summary: Destroy what is in the trash
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                older: {type: string, nullable: true, description: 'Only what was removed longer ago, such as 2d.'}
                dry_run: {type: boolean, default: false, description: 'Give the answer, and change nothing.'}
      responses:
        '200':
          description: How many went.
          content: {application/json: {schema: {type: object, required: [purged], properties: {purged: {type: integer}}}}}
        default: {$ref: '#/components/responses/Problem'}
  /paths/import:
    post:
      operationId: importPaths
      summary: Bring in another tool's paths, all or none
      description: With a file, its content tells the tool. With only a tool, its usual file is read.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                file: {type: string, nullable: true}
                tool: {type: string, enum: [doma, zoxide, z, autojump, null], nullable: true}
                environment: {type: object, nullable: true, additionalProperties: {type: string}, description: "The caller's HOME, and the variables that move the tool's file."}
                replace: {type: boolean, default: false, description: Put the registered paths in the trash first.}
                skip_bad: {type: boolean, default: false, description: Leave out the entries that cannot be read.}
                dry_run: {type: boolean, default: false, description: 'Give the answer, and change nothing.'}
      responses:
        '200':
          description: What was done, or would be.
          content: {application/json: {schema: {$ref: '#/components/schemas/PathImport'}}}
        default: {$ref: '#/components/responses/Problem'}
  /paths/export:
    get:
      operationId: exportPaths
      summary: The paths in doma's format, with ids, times and ranks added
      parameters:
        - {name: format, in: query, schema: {type: string, enum: [json, yaml], default: json}}
      responses:
        '200':
          description: The export. Its times are seconds since 1970.
          content: {application/json: {schema: {type: object, additionalProperties: true}}, application/yaml: {schema: {type: string}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: writePathExport
      summary: Write the export to a file, undoably
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [file]
              properties:
                file: {$ref: '#/components/schemas/Path'}
                format: {type: string, enum: [json, yaml, null], nullable: true, description: 'Without it, the file''s ending decides.'}
      responses:
        '200':
          description: The file.
          content: {application/json: {schema: {$ref: '#/components/schemas/PathExport'}}}
        default: {$ref: '#/components/responses/Problem'}
  /paths/{short_id}:
    get:
      operationId: getPath
      summary: One path, with its expired tags too
      parameters:
        - $ref: '#/components/parameters/short_id'
      responses:
        '200': {$ref: '#/components/responses/TaggedPath'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: removePath
      summary: Put a path in the trash
      parameters:
        - $ref: '#/components/parameters/short_id'
        - {name: hard, in: query, description: For good., schema: {type: boolean, default: false}}
      responses:
        '200': {$ref: '#/components/responses/Removal'}
        default: {$ref: '#/components/responses/Problem'}
  /paths/{short_id}/visit:
    post:
      operationId: visitPath
      summary: Count a visit
      parameters:
        - $ref: '#/components/parameters/short_id'
      responses:
        '200': {$ref: '#/components/responses/TaggedPath'}
        default: {$ref: '#/components/responses/Problem'}
  /tags:
    get:
      operationId: listTags
      summary: The tags that some path has now
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: By name.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Tag'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /tags/rename:
    post:
      operationId: renameTag
      summary: Rename a tag on every path and in the mirrors that follow it
      description: If the new name is in use the two become one, and the longer life counts.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [from, to]
              properties:
                from: {type: string}
                to: {type: string}
      responses:
        '200':
          description: What was done.
          content: {application/json: {schema: {$ref: '#/components/schemas/TagRenamed'}}}
        default: {$ref: '#/components/responses/Problem'}

  /mirrors:
    get:
      operationId: listMirrors
      summary: The mirrors, oldest first
      parameters:
        - name: path
          in: query
          description: Only the mirror that writes this file or, if there is none, those that copy it.
          schema: {$ref: '#/components/schemas/Path'}
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {$ref: '#/components/responses/Mirrors'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: addMirror
      summary: Add a mirror, and make the first copy
      description: A target that exists is replaced. The reply's `write` then has `replaced_edit`, and its id undoes it.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [source, target]
              properties:
                source: {$ref: '#/components/schemas/Path'}
                target: {$ref: '#/components/schemas/Path'}
                overwrite: {$ref: '#/components/schemas/Overwrite'}
                parents: {$ref: '#/components/schemas/Parents'}
      responses:
        '201': {$ref: '#/components/responses/Mirror'}
        default: {$ref: '#/components/responses/Problem'}
  /mirrors/batch:
    post:
      operationId: addMirrors
      summary: Add several mirrors of one source, all or none
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [source, targets]
              properties:
                source: {$ref: '#/components/schemas/Path'}
                targets: {type: array, minItems: 1, items: {$ref: '#/components/schemas/Path'}}
                overwrite: {$ref: '#/components/schemas/Overwrite'}
                parents: {$ref: '#/components/schemas/Parents'}
      responses:
        '201': {$ref: '#/components/responses/Mirrors'}
        default: {$ref: '#/components/responses/Problem'}
  /mirrors/sync:
    post:
      operationId: syncMirrors
      summary: Sync every enabled mirror, overwriting drift
      description: A mirror that could not be synced has an `error`, and does not stop the others.
      responses:
        '200': {$ref: '#/components/responses/Mirrors'}
        default: {$ref: '#/components/responses/Problem'}
  /mirrors/{id}:
    parameters:
      - $ref: '#/components/parameters/id'
    get:
      operationId: getMirror
      summary: One mirror
      responses:
        '200': {$ref: '#/components/responses/Mirror'}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: changeMirror
      summary: Enable or disable a mirror, or change what it does about edits
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                enabled: {type: boolean, nullable: true}
                overwrite: {type: boolean, nullable: true}
      responses:
        '200': {$ref: '#/components/responses/Mirror'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: removeMirror
      summary: Remove a mirror
      parameters:
        - name: delete_target
          in: query
          description: Delete the target too. Its bytes are kept in the log.
          schema: {type: boolean, default: false}
      responses:
        '200': {$ref: '#/components/responses/Mirror'}
        default: {$ref: '#/components/responses/Problem'}
  /mirrors/{id}/sync:
    post:
      operationId: syncMirror
      summary: Sync one mirror, enabled or not, overwriting drift
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200': {$ref: '#/components/responses/Mirror'}
        default: {$ref: '#/components/responses/Problem'}
  /tag-mirrors:
    get:
      operationId: listTagMirrors
      summary: The mirrors that follow a tag, oldest first
      parameters:
        - {name: source, in: query, schema: {$ref: '#/components/schemas/Path'}}
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The tag mirrors.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/TagMirror'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: addTagMirror
      summary: Give every path with a tag a copy, now and later
      description: A different file that is there already is drift, and stays.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [source, tag]
              properties:
                source: {$ref: '#/components/schemas/Path'}
                tag: {type: string, description: A tag or a glob.}
                as: {type: string, nullable: true, description: 'The copy''s name, relative to each path; without it, the source''s.'}
                overwrite: {$ref: '#/components/schemas/Overwrite'}
                delete_released: {type: boolean, default: false, description: Delete an unedited copy when its path loses the tag.}
      responses:
        '201': {$ref: '#/components/responses/TagMirror'}
        default: {$ref: '#/components/responses/Problem'}
  /tag-mirrors/{id}:
    parameters:
      - $ref: '#/components/parameters/id'
    get:
      operationId: getTagMirror
      summary: One tag mirror
      responses:
        '200': {$ref: '#/components/responses/TagMirror'}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: changeTagMirror
      summary: Change each of its mirrors, and those to come
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                enabled: {type: boolean, nullable: true}
                overwrite: {type: boolean, nullable: true}
      responses:
        '200': {$ref: '#/components/responses/TagMirror'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: removeTagMirror
      summary: Remove it, and release every copy
      parameters:
        - {name: delete_target, in: query, description: Delete the copies that nobody edited. They are kept in the log., schema: {type: boolean, default: false}}
      responses:
        '200': {$ref: '#/components/responses/TagMirror'}
        default: {$ref: '#/components/responses/Problem'}
  /tag-mirrors/{id}/sync:
    post:
      operationId: syncTagMirror
      summary: Sync each of its mirrors, overwriting drift
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200': {$ref: '#/components/responses/TagMirror'}
        default: {$ref: '#/components/responses/Problem'}

  /rules:
    get:
      operationId: listWatchedRules
      summary: The projects whose rules are watched, once for each work tree
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The projects by path.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/WatchedRules'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /rules/agents:
    get:
      operationId: listAgents
      summary: What each agent gets
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The agents in the order in which they are written.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/AgentOutputs'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /rules/init:
    post:
      operationId: initRules
      summary: Start a rules folder, leaving any file that exists
      requestBody: {$ref: '#/components/requestBodies/RulesStart'}
      responses:
        '200': {$ref: '#/components/responses/Rules'}
        default: {$ref: '#/components/responses/Problem'}
  /rules/import:
    post:
      operationId: importRules
      summary: Build a rules folder from the project's instruction files and MCP settings
      requestBody: {$ref: '#/components/requestBodies/RulesStart'}
      responses:
        '200': {$ref: '#/components/responses/Rules'}
        default: {$ref: '#/components/responses/Problem'}
  /rules/apply:
    post:
      operationId: applyRules
      summary: Write each agent's files, overwriting drift
      description: Bad sources give 422 with file and line, and nothing is written. With `dry_run` this is `rules check`.
      requestBody: {$ref: '#/components/requestBodies/Rules'}
      responses:
        '200': {$ref: '#/components/responses/Rules'}
        default: {$ref: '#/components/responses/Problem'}
  /rules/revert:
    post:
      operationId: revertRules
      summary: Take back what apply did, keeping later edits, and stop watching
      requestBody: {$ref: '#/components/requestBodies/Rules'}
      responses:
        '200': {$ref: '#/components/responses/Rules'}
        default: {$ref: '#/components/responses/Problem'}
  /rules/watch:
    post:
      operationId: watchRules
      summary: Apply now, and after each save with the same request, in every work tree of the repository
      requestBody: {$ref: '#/components/requestBodies/Rules'}
      responses:
        '200': {$ref: '#/components/responses/Rules'}
        default: {$ref: '#/components/responses/Problem'}
  /rules/unwatch:
    post:
      operationId: unwatchRules
      summary: Stop watching the project that holds a path, in every work tree
      requestBody: {$ref: '#/components/requestBodies/OnePath'}
      responses:
        '200': {$ref: '#/components/responses/WatchedRules'}
        default: {$ref: '#/components/responses/Problem'}

  /context:
    get:
      operationId: getContext
      summary: What one agent loads and is offered
      description: This follows links as the agent does, and gives names and sizes, never text.
      parameters:
        - {name: agent, in: query, required: true, description: 'One of the ids that `GET /context/agents` lists.', schema: {type: string}}
        - {name: version, in: query, description: 'The agent''s version, such as `0.177.3`. Without it, the one on the `PATH` in `env` is followed, or else the newest that was recorded.', schema: {type: string}}
        - {name: dir, in: query, required: true, description: Where the agent is started., schema: {$ref: '#/components/schemas/Path'}}
        - {name: file, in: query, description: The file that it works on. It need not exist., schema: {$ref: '#/components/schemas/Path'}}
        - $ref: '#/components/parameters/env'
        - {name: 'off', in: query, description: 'Rules that are switched off in the agent''s panel.', schema: {type: array, items: {$ref: '#/components/schemas/Path'}}}
      responses:
        '200':
          description: The context.
          content: {application/json: {schema: {$ref: '#/components/schemas/Context'}}}
        default: {$ref: '#/components/responses/Problem'}
  /contexts:
    get:
      operationId: listContexts
      summary: The same for each agent that the project shows a sign of
      parameters:
        - {name: dir, in: query, required: true, description: Where the agent is started., schema: {$ref: '#/components/schemas/Path'}}
        - {name: file, in: query, description: The file that it works on. It need not exist., schema: {$ref: '#/components/schemas/Path'}}
        - $ref: '#/components/parameters/env'
        - {name: 'off', in: query, description: 'Rules that are switched off in the agent''s panel.', schema: {type: array, items: {$ref: '#/components/schemas/Path'}}}
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The contexts.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Context'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /context/changes:
    get:
      operationId: getContextChanges
      summary: What a branch changes for each agent
      description: >-
        This compares the work tree with the merge base of `since` and `HEAD`. Untracked files count as added. Ignored
        files, and those outside the work tree, are taken as they are now on both sides. Nothing is written or fetched.
      parameters:
        - {name: since, in: query, required: true, description: 'A branch, tag or commit, such as `origin/main`.', schema: {type: string}}
        - {name: agent, in: query, description: 'One agent. Without it, each that the project shows a sign of, before or after.', schema: {type: string}}
        - {name: version, in: query, description: The version of `agent`., schema: {type: string}}
        - {name: dir, in: query, required: true, description: Where the agent is started., schema: {$ref: '#/components/schemas/Path'}}
        - {name: file, in: query, description: The file that it works on. It need not exist., schema: {$ref: '#/components/schemas/Path'}}
        - $ref: '#/components/parameters/env'
        - {name: 'off', in: query, description: 'Rules that are switched off in the agent''s panel.', schema: {type: array, items: {$ref: '#/components/schemas/Path'}}}
      responses:
        '200':
          description: The changes.
          content: {application/json: {schema: {$ref: '#/components/schemas/ContextChanges'}}}
        default: {$ref: '#/components/responses/Problem'}
  /lint:
    get:
      operationId: lint
      summary: Check instruction files as they are now
      description: With neither `dir` nor `tag`, it checks every root and the user's own files.
      parameters:
        - {name: dir, in: query, description: 'A project, or a folder of them.', schema: {$ref: '#/components/schemas/Path'}}
        - $ref: '#/components/parameters/tag'
        - {name: enable, in: query, description: Opt-in rules to check too., schema: {type: array, items: {type: string}}}
        - {name: disable, in: query, description: Rules to leave out., schema: {type: array, items: {type: string}}}
        - $ref: '#/components/parameters/env'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The findings, errors first.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Finding'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /lint/sarif:
    get:
      operationId: lintAsSarif
      summary: The same as SARIF 2.1.0
      parameters:
        - {name: dir, in: query, description: 'A project, or a folder of them.', schema: {$ref: '#/components/schemas/Path'}}
        - $ref: '#/components/parameters/tag'
        - {name: enable, in: query, description: Opt-in rules to check too., schema: {type: array, items: {type: string}}}
        - {name: disable, in: query, description: Rules to leave out., schema: {type: array, items: {type: string}}}
        - $ref: '#/components/parameters/env'
      responses:
        '200':
          description: The log.
          content: {application/json: {schema: {type: object, additionalProperties: true}}}
        default: {$ref: '#/components/responses/Problem'}
  /lint/rules:
    get:
      operationId: listLintRules
      summary: The catalogue
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The rules.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/LintRule'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /context/agents:
    get:
      operationId: listModels
      summary: The agents whose loading is modelled
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The agents.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Model'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /inspect:
    post:
      operationId: inspectText
      summary: Findings, fixes, imports, readers and source of one text, saved or not
      description: It changes nothing, and is a POST only to carry the text. The file need not exist.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [path, text]
              properties:
                path: {$ref: '#/components/schemas/Path'}
                text: {type: string}
                env: {type: array, items: {type: string}, nullable: true, description: 'The caller''s variables, as NAME=VALUE.'}
      responses:
        '200':
          description: What there is to say.
          content: {application/json: {schema: {$ref: '#/components/schemas/Inspection'}}}
        default: {$ref: '#/components/responses/Problem'}
  /lint/fix:
    post:
      operationId: fixFindings
      summary: Make the fixes that are certain
      description: An undo of any of the writes takes back all.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                dir: {type: string, nullable: true}
                tags: {type: array, items: {type: string}, nullable: true}
                enable: {type: array, items: {type: string}, nullable: true}
                disable: {type: array, items: {type: string}, nullable: true}
                env: {type: array, items: {type: string}, nullable: true, description: 'The caller''s variables, as NAME=VALUE.'}
                dry_run: {type: boolean, default: false}
      responses:
        '200':
          description: What was done, or would be.
          content: {application/json: {schema: {$ref: '#/components/schemas/Fixed'}}}
        default: {$ref: '#/components/responses/Problem'}
  /findings:
    get:
      operationId: listFindings
      summary: The findings that the daemon keeps current for the projects under its roots
      parameters:
        - $ref: '#/components/parameters/root'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The findings, errors first.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Finding'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /findings/projects:
    get:
      operationId: countFindings
      summary: How many findings each project has
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The projects that have any by path.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/FindingTally'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /findings/summary:
    get:
      operationId: summariseFindings
      summary: How many there are, and the most pressing
      parameters:
        - $ref: '#/components/parameters/root'
      responses:
        '200':
          description: The summary.
          content: {application/json: {schema: {$ref: '#/components/schemas/FindingSummary'}}}
        default: {$ref: '#/components/responses/Problem'}
  /split:
    post:
      operationId: split
      summary: Plan moving sections out of an instruction file, or do it
      description: An undo of any of the writes takes back all.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [path]
              properties:
                path: {$ref: '#/components/schemas/Path'}
                budget: {type: integer, nullable: true, description: The characters that may stay.}
                digest: {type: string, nullable: true, description: From the plan that the choices were made on. A file that has changed since gives 409.}
                choices: {type: array, nullable: true, items: {$ref: '#/components/schemas/SplitChoice'}}
                env: {type: array, items: {type: string}, nullable: true, description: 'The caller''s variables, as NAME=VALUE.'}
                apply: {type: boolean, default: false}
                force: {type: boolean, default: false, description: 'Apply it even if lint finds more afterwards, or text that Git ignores moves to a file that it does not.'}
      responses:
        '200':
          description: The plan, and with `apply` its writes.
          content: {application/json: {schema: {$ref: '#/components/schemas/Split'}}}
        default: {$ref: '#/components/responses/Problem'}

  /notes:
    get:
      operationId: listNotes
      summary: The notes, the pinned ones first and then by path
      parameters:
        - {name: tag, in: query, description: Only those with all of these tags., schema: {type: array, items: {type: string}}}
        - $ref: '#/components/parameters/workspace'
        - $ref: '#/components/parameters/root'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The notes.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Note'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createNote
      summary: Make a file, and a note of it
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [path]
              properties:
                path: {$ref: '#/components/schemas/Path'}
                content: {type: string, nullable: true}
                tags: {type: array, items: {type: string}, nullable: true}
                workspaces: {type: array, items: {type: string}, nullable: true}
                alias: {type: string, nullable: true}
                sync: {type: boolean, nullable: true, description: False keeps it on this device.}
                parents: {type: boolean, default: false, description: Create missing directories.}
      responses:
        '201': {$ref: '#/components/responses/Note'}
        default: {$ref: '#/components/responses/Problem'}
  /notes/track:
    post:
      operationId: trackNote
      summary: Make a note of a file, or change how one is tracked
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [path]
              properties:
                path: {$ref: '#/components/schemas/Path'}
                method: {type: string, enum: [frontmatter, comment, project, user, null], nullable: true, description: 'Without it, the one that it has, or else frontmatter.'}
                tags: {type: array, items: {type: string}, nullable: true}
                workspaces: {type: array, items: {type: string}, nullable: true}
                alias: {type: string, nullable: true}
                sync: {type: boolean, nullable: true, description: False keeps it on this device.}
                new_id: {type: boolean, default: false, description: Make a copy of another note a note of its own.}
      responses:
        '200': {$ref: '#/components/responses/Note'}
        default: {$ref: '#/components/responses/Problem'}
  /notes/lookup:
    get:
      operationId: lookUpNote
      summary: One note, which may be in the trash
      parameters:
        - $ref: '#/components/parameters/of'
      responses:
        '200': {$ref: '#/components/responses/Note'}
        default: {$ref: '#/components/responses/Problem'}
  /notes/tags:
    get:
      operationId: listNoteTags
      summary: The tags of notes, the pinned ones first
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The tags.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/NoteTag'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /notes/tags/rename:
    post:
      operationId: renameNoteTag
      summary: Rename a tag on every note, or take it off them
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [from]
              properties:
                from: {type: string}
                to: {type: string, nullable: true, description: 'Without it, the name is taken off.'}
      responses:
        '200':
          description: The notes.
          content: {application/json: {schema: {$ref: '#/components/schemas/Renamed'}}}
        default: {$ref: '#/components/responses/Problem'}
  /notes/trash:
    get:
      operationId: listNoteTrash
      summary: The removed notes that can be restored, the newest first
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The notes.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Note'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /notes/trash/empty:
    post:
      operationId: emptyNoteTrash
      summary: Destroy the notes in the trash, with their history
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                older: {type: string, nullable: true, description: 'Only what was removed longer ago, such as 2d.'}
                dry_run: {type: boolean, default: false}
      responses:
        '200':
          description: How many went.
          content: {application/json: {schema: {type: object, required: [purged], properties: {purged: {type: integer}}}}}
        default: {$ref: '#/components/responses/Problem'}
  /notes/{note}:
    get:
      operationId: getNote
      summary: One note, which may be in the trash
      parameters:
        - $ref: '#/components/parameters/note'
      responses:
        '200': {$ref: '#/components/responses/Note'}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: changeNote
      summary: Change a note's labels, or move its file
      description: What is absent or null stays as it is.
      parameters:
        - $ref: '#/components/parameters/note'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                add_tags: {type: array, items: {type: string}, nullable: true}
                remove_tags: {type: array, items: {type: string}, nullable: true}
                add_workspaces: {type: array, items: {type: string}, nullable: true}
                remove_workspaces: {type: array, items: {type: string}, nullable: true}
                alias: {type: string, nullable: true, description: An empty one removes it.}
                pinned: {type: boolean, nullable: true}
                sync: {type: boolean, nullable: true}
                path: {type: string, nullable: true, description: Where the file goes.}
      responses:
        '200': {$ref: '#/components/responses/Note'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: removeNote
      summary: Remove a note
      description: A file that strayd made is deleted. Any other loses its metadata or its reference, and stays.
      parameters:
        - $ref: '#/components/parameters/note'
        - {name: hard, in: query, description: "Erase it, with its history and its entries in the log. The reply's writes cannot be undone.", schema: {type: boolean, default: false}}
      responses:
        '200': {$ref: '#/components/responses/Note'}
        default: {$ref: '#/components/responses/Problem'}
  /notes/{note}/restore:
    post:
      operationId: restoreNote
      summary: Bring a note back from the trash
      parameters:
        - $ref: '#/components/parameters/note'
      responses:
        '200': {$ref: '#/components/responses/Note'}
        default: {$ref: '#/components/responses/Problem'}
  /workspaces:
    get:
      operationId: listWorkspaces
      summary: The workspaces, each before those below it
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The workspaces.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Workspace'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: defineWorkspace
      summary: Describe a workspace in the user's strayfiles.toml
      description: What is absent or null stays as it is.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name]
              properties:
                name: {type: string}
                description: {type: string, nullable: true}
                color: {type: string, nullable: true}
                icon: {type: string, nullable: true}
                include: {type: array, items: {type: string}, nullable: true, description: 'Globs from /, ~/ or **.'}
                exclude: {type: array, items: {type: string}, nullable: true}
      responses:
        '200':
          description: The workspace.
          content: {application/json: {schema: {$ref: '#/components/schemas/Workspace'}}}
        default: {$ref: '#/components/responses/Problem'}
  /workspaces/rename:
    post:
      operationId: renameWorkspace
      summary: Rename or delete a workspace, with those below it
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [from]
              properties:
                from: {type: string}
                to: {type: string, nullable: true, description: 'Without it, the name is taken off.'}
      responses:
        '200':
          description: The notes that named it. None is removed.
          content: {application/json: {schema: {$ref: '#/components/schemas/Renamed'}}}
        default: {$ref: '#/components/responses/Problem'}
  /search:
    get:
      operationId: search
      summary: The indexed files and notes that hold all the words, the best first
      description: Nothing in `q` is syntax. If no file has the whole words, words that start so will do.
      parameters:
        - {name: q, in: query, required: true, schema: {type: string}}
        - {name: tag, in: query, description: 'Only notes with this tag, and files in registered paths with it.', schema: {type: array, items: {type: string}}}
        - $ref: '#/components/parameters/workspace'
        - $ref: '#/components/parameters/root'
        - {name: kind, in: query, schema: {type: string, enum: [instructions, markdown, note]}}
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The hits; 20 unless `limit` is given.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Hit'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /content:
    get:
      operationId: readContent
      summary: The text of a note or an indexed file
      description: Of one that is missing or in the trash, its last version.
      parameters:
        - $ref: '#/components/parameters/of'
        - {name: version, in: query, schema: {type: integer}}
      responses:
        '200': {$ref: '#/components/responses/Content'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: editContent
      summary: Replace the text of a note or an instruction file
      description: The file keeps its encoding, line endings and metadata.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [of, content, version]
              properties:
                of: {type: string, description: 'An absolute path, an alias, or an id or at least 4 characters from either end of one.'}
                content: {type: string}
                version: {type: integer, description: 'The one that the edit started from. If it is not the newest, 409.'}
      responses:
        '200': {$ref: '#/components/responses/Content'}
        default: {$ref: '#/components/responses/Problem'}
  /preview:
    get:
      operationId: preview
      summary: A note or an indexed file as HTML that is safe to put in a page
      parameters:
        - $ref: '#/components/parameters/of'
      responses:
        '200':
          description: Raw HTML is shown as text, an image is a link, and a link is kept only if it is http, https, mailto or relative.
          content: {application/json: {schema: {type: object, required: [path, html], properties: {path: {$ref: '#/components/schemas/Path'}, html: {type: string}}}}}
        default: {$ref: '#/components/responses/Problem'}
  /history:
    get:
      operationId: listVersions
      summary: The versions of a note or an instruction file, the newest first
      parameters:
        - $ref: '#/components/parameters/of'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The versions.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Version'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /history/diff:
    get:
      operationId: compareVersions
      summary: What changed between two versions
      parameters:
        - $ref: '#/components/parameters/of'
        - {name: from, in: query, description: 'Without it, the one before `to`.', schema: {type: integer}}
        - {name: to, in: query, description: 'Without it, the newest.', schema: {type: integer}}
      responses:
        '200':
          description: A unified diff.
          content: {application/json: {schema: {$ref: '#/components/schemas/Comparison'}}}
        default: {$ref: '#/components/responses/Problem'}
  /history/restore:
    post:
      operationId: restoreVersion
      summary: Make an earlier version the newest
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [of, version]
              properties:
                of: {type: string, description: 'An absolute path, an alias, or an id or at least 4 characters from either end of one.'}
                version: {type: integer}
      responses:
        '200': {$ref: '#/components/responses/Content'}
        default: {$ref: '#/components/responses/Problem'}
  /sync:
    get:
      operationId: getSync
      summary: How sync stands, and the devices
      responses:
        '200':
          description: How sync stands.
          content: {application/json: {schema: {$ref: '#/components/schemas/Sync'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: endSync
      summary: Stop syncing on this device, and forget the key
      responses:
        '200':
          description: How sync stands.
          content: {application/json: {schema: {$ref: '#/components/schemas/Sync'}}}
        default: {$ref: '#/components/responses/Problem'}
  /sync/setup:
    post:
      operationId: setUpSync
      summary: Join a remote, or start one, and sync once
      description: With `encrypt` and no passphrase, the problem is `passphrase_needed` or, for a new remote, `new_passphrase_needed`.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [remote]
              properties:
                remote: {type: string, description: 'An ssh, https or scp-like URL, or an absolute path.'}
                encrypt: {type: boolean, default: false}
                passphrase: {type: string, nullable: true}
                name: {type: string, nullable: true, description: 'This device''s; without it, the host name.'}
                env: {type: array, items: {type: string}, nullable: true, description: 'The caller''s SSH_AUTH_SOCK, DBUS_SESSION_BUS_ADDRESS and XDG_RUNTIME_DIR, as NAME=VALUE.'}
      responses:
        '200':
          description: What was exchanged.
          content: {application/json: {schema: {$ref: '#/components/schemas/SyncRound'}}}
        default: {$ref: '#/components/responses/Problem'}
  /sync/now:
    post:
      operationId: syncNow
      summary: Send and receive at once
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                repair: {type: boolean, default: false, description: 'Send this device''s notes over what was refused, or is gone from the remote.'}
                env: {type: array, items: {type: string}, nullable: true, description: 'The caller''s SSH_AUTH_SOCK, DBUS_SESSION_BUS_ADDRESS and XDG_RUNTIME_DIR, as NAME=VALUE.'}
      responses:
        '200':
          description: What was exchanged.
          content: {application/json: {schema: {$ref: '#/components/schemas/SyncRound'}}}
        default: {$ref: '#/components/responses/Problem'}
  /sync/compare:
    post:
      operationId: compareGitVariables
      summary: Name the variables in which a caller differs from the Git that sync runs
      description: It changes nothing. Only variables that may decide whether a remote is reached are compared, and no value travels.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [digests]
              properties:
                digests: {type: array, items: {type: string}, description: 'Each is a name, `=` and the SHA-256 of the value in hexadecimal.'}
      responses:
        '200':
          description: The names that differ.
          content: {application/json: {schema: {$ref: '#/components/schemas/VariableDifferences'}}}
        default: {$ref: '#/components/responses/Problem'}
  /sync/unlock:
    post:
      operationId: unlockSync
      summary: Give the passphrase, or have the keychain asked again
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                passphrase: {type: string, nullable: true}
                env: {type: array, items: {type: string}, nullable: true, description: 'The caller''s SSH_AUTH_SOCK, DBUS_SESSION_BUS_ADDRESS and XDG_RUNTIME_DIR, as NAME=VALUE.'}
      responses:
        '200':
          description: How sync stands.
          content: {application/json: {schema: {$ref: '#/components/schemas/Sync'}}}
        default: {$ref: '#/components/responses/Problem'}
  /sync/place:
    post:
      operationId: placeNote
      summary: Give a note of the inbox its place on this device
      description: A file that is there becomes the note; if its text differs, that is a conflict.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [of, path]
              properties:
                of: {type: string, description: 'An absolute path, an alias or an id.'}
                path: {$ref: '#/components/schemas/Path'}
                method: {type: string, enum: [frontmatter, comment, project, user, null], nullable: true, description: For a file that is there.}
      responses:
        '200': {$ref: '#/components/responses/Note'}
        default: {$ref: '#/components/responses/Problem'}
  /sync/commits:
    post:
      operationId: allowCommits
      summary: Allow, or no longer, what a project's [sync] keys ask for
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [dir]
              properties:
                dir: {$ref: '#/components/schemas/Path'}
                enabled: {type: boolean, default: false}
      responses:
        '200':
          description: The work tree.
          content: {application/json: {schema: {$ref: '#/components/schemas/SyncProject'}}}
        default: {$ref: '#/components/responses/Problem'}
  /conflicts:
    get:
      operationId: listConflicts
      summary: The conflicts between devices, then the copies that a service left
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The conflicts.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Conflict'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /conflicts/{conflict}:
    get:
      operationId: showConflict
      summary: Both texts of a conflict
      parameters:
        - {name: conflict, in: path, required: true, description: "Its id, or its note's.", schema: {type: string}}
      responses:
        '200':
          description: The texts, without metadata.
          content: {application/json: {schema: {$ref: '#/components/schemas/ConflictDetail'}}}
        default: {$ref: '#/components/responses/Problem'}
  /conflicts/{conflict}/resolve:
    post:
      operationId: resolveConflict
      summary: End a conflict
      parameters:
        - {name: conflict, in: path, required: true, description: "Its id, or its note's.", schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [keep]
              properties:
                keep: {type: string, enum: [local, remote, merged]}
                content: {type: string, nullable: true, description: The merged text.}
                digest: {type: string, nullable: true, description: 'From the detail. If either text has changed since, 409.'}
      responses:
        '200':
          description: The conflict that was.
          content: {application/json: {schema: {$ref: '#/components/schemas/Conflict'}}}
        default: {$ref: '#/components/responses/Problem'}
  /drift:
    get:
      operationId: listDrift
      summary: The outputs that someone else changed
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The drifted files.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Drift'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /drift/diff:
    get:
      operationId: diffDrift
      summary: From what strayd last wrote to what is there now
      parameters:
        - {name: path, in: query, required: true, schema: {$ref: '#/components/schemas/Path'}}
      responses:
        '200': {$ref: '#/components/responses/Diff'}
        default: {$ref: '#/components/responses/Problem'}
  /drift/adopt:
    post:
      operationId: adoptDrift
      summary: Merge a drifted file's edit into its source
      description: >
        Overlapping changes give 409 `merge_conflict`, a file in the middle of a merge 409 `conflict_markers`, and an `into`
        that cannot take the edit 400 `bad_into`. Nothing is written then.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [path]
              properties:
                path: {$ref: '#/components/schemas/Path'}
                into: {type: string, nullable: true, description: "The rule that gets the added lines: one that the project uses, or a new file in its `.ruler/`. Without it, appended text goes to the project's own unscoped rule."}
                base: {type: string, enum: [last, older, null], nullable: true, description: 'What the edit started from: what strayd last wrote, or the older version that fits best. Without it, the closer of the two, and `guess` names the lines that depend on that.'}
                dry_run: {type: boolean, default: false}
      responses:
        '200':
          description: What was merged, or would be.
          content: {application/json: {schema: {$ref: '#/components/schemas/Adopted'}}}
        default: {$ref: '#/components/responses/Problem'}
  /drift/overwrite:
    post:
      operationId: overwriteDrift
      summary: Write a drifted file from its source again, keeping the edit in the log
      requestBody: {$ref: '#/components/requestBodies/OnePath'}
      responses:
        '200': {$ref: '#/components/responses/Resolution'}
        default: {$ref: '#/components/responses/Problem'}
  /log:
    get:
      operationId: listWrites
      summary: What strayd wrote or deleted, newest first
      parameters:
        - {name: path, in: query, description: 'Only this file, or those under this folder.', schema: {$ref: '#/components/schemas/Path'}}
        - {name: edits, in: query, description: Only the writes with `replaced_edit`., schema: {type: boolean, default: false}}
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200':
          description: The writes.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Write'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /log/{id}/diff:
    get:
      operationId: diffWrite
      summary: What one write changed
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200': {$ref: '#/components/responses/Diff'}
        default: {$ref: '#/components/responses/Problem'}
  /log/{id}/before:
    get:
      operationId: getReplacedBytes
      summary: The bytes that one write replaced
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: The file as it was.
          content: {application/octet-stream: {schema: {type: string, format: binary}}}
        default: {$ref: '#/components/responses/Problem'}
  /undo:
    post:
      operationId: undo
      summary: Take back a command or one write, wholly or not at all
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                id: {type: integer, format: int64, nullable: true, description: 'A write. Without it, the newest command or copy of a save that is neither an undo nor undone.'}
                whole_command: {type: boolean, default: false, description: 'Take back the whole command that made or caused the write `id`.'}
                force: {type: boolean, default: false, description: Go ahead though the file was edited since. That edit is kept in the log.}
      responses:
        '200':
          description: The files are as they were before.
          content: {application/json: {schema: {$ref: '#/components/schemas/Undone'}}}
        default: {$ref: '#/components/responses/Problem'}

  /ui:
    get:
      operationId: getDashboard
      summary: The dashboard's page, which holds no data
      security: []
      responses:
        '200':
          description: The file.
          content: {'*/*': {schema: {type: string}}}
        default: {$ref: '#/components/responses/Problem'}
  /ui/{file}:
    get:
      operationId: getDashboardFile
      summary: One of its scripts, styles or pictures
      parameters:
        - {name: file, in: path, required: true, schema: {type: string}}
      security: []
      responses:
        '200':
          description: The file.
          content: {'*/*': {schema: {type: string}}}
        default: {$ref: '#/components/responses/Problem'}
  /dashboard/links:
    post:
      operationId: makeDashboardLink
      summary: Make an address that opens the dashboard once, within five minutes
      responses:
        '201':
          description: The link.
          content: {application/json: {schema: {$ref: '#/components/schemas/DashboardLink'}}}
        default: {$ref: '#/components/responses/Problem'}
  /dashboard/sessions:
    post:
      operationId: startDashboardSession
      summary: Trade a link's ticket for a session
      description: |
        A session's bearer is its id, a dot, and in hexadecimal the HMAC-SHA256, under its secret, of the `nonce` in
        the `WWW-Authenticate` header of any 401 reply. The nonce is new at each start of the daemon.
      security: []
      requestBody:
        required: true
        content: {application/json: {schema: {type: object, required: [ticket], properties: {ticket: {type: string}}}}}
      responses:
        '201':
          description: The session.
          content: {application/json: {schema: {$ref: '#/components/schemas/DashboardSession'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: endDashboardSessions
      summary: Shut every browser out
      responses:
        '200':
          description: How many sessions were ended.
          content: {application/json: {schema: {type: object, required: [sessions], properties: {sessions: {type: integer}}}}}
        default: {$ref: '#/components/responses/Problem'}

components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: '`strayctl token` prints it. Each start of the daemon makes a new one.'

  parameters:
    id: {name: id, in: path, required: true, schema: {type: integer, format: int64, minimum: 0}}
    limit: {name: limit, in: query, description: 'At most this many; without it, all.', schema: {type: integer, minimum: 0}}
    offset: {name: offset, in: query, description: Skip this many first., schema: {type: integer, minimum: 0, default: 0}}
    root: {name: root, in: query, description: 'Only what is under this folder, which need not be a root.', schema: {$ref: '#/components/schemas/Path'}}
    note: {name: note, in: path, required: true, description: 'An alias, or an id or at least 4 characters from either end of one.', schema: {type: string}}
    of: {name: of, in: query, required: true, description: 'An absolute path, or what names a note in a route.', schema: {type: string}}
    workspace: {name: workspace, in: query, description: 'Only notes in this workspace or one below it, and with several, in all of them.', schema: {type: array, items: {type: string}}}
    short_id: {name: short_id, in: path, required: true, description: 'An id, or at least 4 digits of it.', schema: {type: string}}
    tag:
      name: tag
      in: query
      description: Only the registered paths that have this tag or glob, and with several, all of them. Commas separate too. An empty one is refused.
      schema: {type: array, items: {type: string}}
    word:
      name: word
      in: query
      description: Parts of the path in order, the last from its last component, as zoxide matches.
      schema: {type: array, items: {type: string}}
    env:
      name: env
      in: query
      description: The caller's HOME, CLAUDE_CONFIG_DIR, CODEX_HOME and the like, each as NAME=VALUE. Without HOME, the daemon's is taken.
      schema: {type: array, items: {type: string}}

  requestBodies:
    OnePath:
      required: true
      content:
        application/json:
          schema:
            type: object
            required: [path]
            properties:
              path: {$ref: '#/components/schemas/Path'}
    Rules:
      required: true
      content:
        application/json:
          schema:
            type: object
            description: A switch that is absent or null is left to ruler.toml.
            required: [dir]
            properties:
              dir: {$ref: '#/components/schemas/Path'}
              config_home: {type: string, nullable: true, description: "The caller's XDG_CONFIG_HOME, which holds the global folder."}
              config: {type: string, nullable: true, description: Settings in place of ruler.toml.}
              agents: {type: array, nullable: true, items: {type: string}, description: 'Ids, or parts of names.'}
              mcp: {type: boolean, nullable: true}
              gitignore: {type: boolean, nullable: true}
              gitignore_local: {type: boolean, nullable: true}
              backup: {type: boolean, nullable: true}
              skills: {type: boolean, nullable: true}
              subagents: {type: boolean, nullable: true}
              nested: {type: boolean, nullable: true}
              mcp_overwrite: {type: boolean, default: false}
              local_only: {type: boolean, default: false}
              keep_backups: {type: boolean, default: false, description: For a revert.}
              dry_run: {type: boolean, default: false}
    RulesStart:
      required: true
      content:
        application/json:
          schema:
            type: object
            required: [dir]
            properties:
              dir: {$ref: '#/components/schemas/Path'}
              config_home: {type: string, nullable: true, description: "The caller's XDG_CONFIG_HOME."}
              global: {type: boolean, default: false, description: 'For init: the global folder, and not one in `dir`.'}
              remove_originals: {type: boolean, default: false, description: 'For import: delete the files that apply would not replace.'}
              dry_run: {type: boolean, default: false}
    Service:
      content:
        application/json:
          schema:
            type: object
            properties:
              manager: {type: string, enum: [systemd, launchd, null], nullable: true, description: "Without it, this system's."}
              home: {type: string, nullable: true, description: "The caller's HOME; without it, the daemon's."}
              config_home: {type: string, nullable: true, description: "The caller's XDG_CONFIG_HOME; without it, the daemon's."}

  responses:
    Problem:
      description: |
        400 bad input, 401 no or wrong token, 403 foreign host or origin, 404 not found, 405 wrong method, 409 conflict,
        413 too large, 422 configuration, 500 failure, 503 busy or stopping.
      content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}
    Health:
      description: The daemon that answered.
      content: {application/json: {schema: {$ref: '#/components/schemas/Health'}}}
    Config:
      description: The settings.
      content: {application/json: {schema: {$ref: '#/components/schemas/Config'}}}
    Service:
      description: The service's file.
      content: {application/json: {schema: {$ref: '#/components/schemas/Service'}}}
    Root:
      description: The root.
      content: {application/json: {schema: {$ref: '#/components/schemas/Root'}}}
    Mirror:
      description: The mirror.
      content: {application/json: {schema: {$ref: '#/components/schemas/Mirror'}}}
    Mirrors:
      description: The mirrors.
      content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Mirror'}}}}
    Diff:
      description: The diff.
      content: {application/json: {schema: {$ref: '#/components/schemas/Diff'}}}
    Rules:
      description: What was done, or would be.
      content: {application/json: {schema: {$ref: '#/components/schemas/RulesReport'}}}
    WatchedRules:
      description: The project.
      content: {application/json: {schema: {$ref: '#/components/schemas/WatchedRules'}}}
    Resolution:
      description: The drift is resolved.
      content: {application/json: {schema: {$ref: '#/components/schemas/Resolution'}}}
    TaggedPath:
      description: The path.
      content: {application/json: {schema: {$ref: '#/components/schemas/TaggedPath'}}}
    TaggedPaths:
      description: The paths.
      content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/TaggedPath'}}}}
    Removal:
      description: What went, or would go.
      content: {application/json: {schema: {$ref: '#/components/schemas/Removal'}}}
    Note:
      description: The note.
      content: {application/json: {schema: {$ref: '#/components/schemas/Note'}}}
    Content:
      description: The text.
      content: {application/json: {schema: {$ref: '#/components/schemas/Content'}}}
    TagMirror:
      description: The tag mirror.
      content: {application/json: {schema: {$ref: '#/components/schemas/TagMirror'}}}

  schemas:
    Path: {type: string, pattern: '^/', maxLength: 4096, description: 'Absolute. In a reply, links in its parents are resolved.'}
    Overwrite: {type: boolean, default: false, description: Overwrite edits to the target instead of holding them. They are kept in the log.}
    Parents: {type: boolean, default: false, description: Create the target's missing directories.}
    FileKind:
      type: string
      enum: [instructions, markdown, skill, subagent, command, server]
      description: As a filter, the last four match `item_kind`. A file has one of them as its `kind` only if it is neither of the first two, and is then listed only under that filter.
    Problem:
      type: object
      description: RFC 9457.
      required: [type, title, status, code, detail, remedy]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        code: {type: string, description: 'A stable name for the cause, such as `second_source`.'}
        detail: {type: string, description: The cause.}
        remedy: {type: string, description: What to do about it.}
    Health:
      type: object
      required: [status, version, pid]
      properties:
        status: {type: string, enum: [ok]}
        version: {type: string}
        pid: {type: integer, format: int64}
    Status:
      type: object
      required: [version, pid, port, socket, home, started_at, roots, files, mirrors, attention, rules, findings, paths, notes, sync, conflicts, warnings, config_error, damaged_databases]
      properties:
        version: {type: string}
        pid: {type: integer, format: int64}
        port: {type: integer}
        socket: {$ref: '#/components/schemas/Path'}
        home: {$ref: '#/components/schemas/Path'}
        started_at: {type: string, format: date-time}
        roots: {type: array, items: {$ref: '#/components/schemas/Root'}}
        files:
          type: object
          description: Each file is counted once, however roots are nested.
          required: [total, instructions, projects]
          properties:
            total: {type: integer}
            instructions: {type: integer}
            projects: {type: integer}
        mirrors:
          type: object
          required: [total, synced, drifted, disabled, auto_sync]
          properties:
            total: {type: integer}
            synced: {type: integer}
            drifted: {type: integer}
            disabled: {type: integer}
            auto_sync: {type: boolean}
        attention: {type: array, description: The enabled mirrors that are not synced., items: {$ref: '#/components/schemas/Mirror'}}
        rules: {type: array, items: {$ref: '#/components/schemas/WatchedRules'}}
        findings: {$ref: '#/components/schemas/FindingSummary'}
        notes: {type: integer}
        sync: {$ref: '#/components/schemas/SyncState'}
        conflicts: {type: integer}
        paths: {type: integer, description: How many directories are registered.}
        warnings: {type: integer}
        config_error: {type: string, nullable: true}
        damaged_databases: {type: array, items: {type: string}, description: The files that were set aside and are still there.}
    Event:
      type: object
      required: [id, type, time, path, detail]
      properties:
        id: {type: integer, format: int64}
        type:
          type: string
          enum: [reset, root_added, root_changed, root_removed, file_added, file_changed, file_removed,
                 mirror_added, mirror_changed, mirror_removed, write, config_changed, rules_changed,
                 path_added, path_changed, path_removed, findings_changed, note_added, note_changed, note_removed, sync_changed]
          description: A root's first scan sends `root_changed` at its end, and no event for each file.
        time: {type: string, format: date-time}
        path: {type: string, nullable: true, description: "For a mirror, its target."}
        detail: {type: string, nullable: true, description: "The new state of a root, mirror or project's rules, a file's kind, or the id of a write or a path."}
    Warning:
      type: object
      required: [kind, path, message]
      properties:
        kind:
          type: string
          enum: [symlink, special_file, unreadable, undecodable_name, ignore_file, root_missing, watch_limit, polling, config, tag_mirror,
                 metadata, duplicate_note, database, slow, cycle]
        path: {$ref: '#/components/schemas/Path'}
        message: {type: string}
    Check:
      type: object
      required: [name, result, message, remedy]
      properties:
        name: {type: string}
        result: {type: string, enum: [ok, warning, error]}
        message: {type: string}
        remedy: {type: string, nullable: true}
    Config:
      type: object
      required: [path, exists, settings, error]
      properties:
        path: {$ref: '#/components/schemas/Path'}
        exists: {type: boolean}
        settings:
          type: array
          items:
            type: object
            required: [key, value, default_value, description]
            properties:
              key: {type: string, description: 'Dotted, such as `mirrors.auto_sync`.'}
              value: {type: string, description: As YAML.}
              default_value: {type: string, description: As YAML.}
              description: {type: string}
        error: {type: string, nullable: true, description: Why the file is not in force; the last good settings are.}
    Service:
      type: object
      required: [manager, path, write]
      properties:
        manager: {type: string, enum: [systemd, launchd]}
        path: {$ref: '#/components/schemas/Path'}
        write: {$ref: '#/components/schemas/WriteOrNull'}
    Root:
      type: object
      required: [id, path, state, files, instructions, folders, last_scan, error]
      properties:
        id: {type: integer, format: int64}
        path: {$ref: '#/components/schemas/Path'}
        state: {type: string, enum: [scanning, watching, polling, paused]}
        files: {type: integer, description: 'All indexed files under it, those of nested roots too.'}
        instructions: {type: integer}
        folders: {type: integer, description: 'The folders scanned, nested roots apart. It counts up during a scan.'}
        last_scan: {type: string, format: date-time, nullable: true}
        error: {type: string, nullable: true, description: Why it is polling or paused.}
    File:
      type: object
      required: [path, kind, item_kind, size, modified, root, project, agents]
      properties:
        path: {$ref: '#/components/schemas/Path'}
        kind: {$ref: '#/components/schemas/FileKind'}
        item_kind: {type: string, nullable: true, enum: [skill, subagent, command, server, null], description: 'What the file is to an agent, besides instructions.'}
        size: {type: integer, format: int64, description: In bytes.}
        modified: {type: string, format: date-time}
        root: {$ref: '#/components/schemas/Path'}
        project: {$ref: '#/components/schemas/Path'}
        agents: {type: array, items: {type: string}, description: 'The agents that know a file of this name, ignoring case.'}
    Project:
      type: object
      description: A Git work tree under a root, or the root itself for the files that are in none.
      required: [path, instructions, markdown, instruction_bytes, places]
      properties:
        path: {$ref: '#/components/schemas/Path'}
        instructions: {type: integer}
        markdown: {type: integer}
        instruction_bytes: {type: integer, format: int64}
        places:
          type: array
          description: The instruction files by name or rule folder.
          items:
            type: object
            required: [name, files]
            properties:
              name: {type: string}
              files: {type: integer}
    Mirror:
      type: object
      required: [id, source, target, enabled, overwrite, state, last_sync, error, remedy, tag_mirror, write]
      properties:
        id: {type: integer, format: int64}
        source: {$ref: '#/components/schemas/Path'}
        target: {$ref: '#/components/schemas/Path'}
        enabled: {type: boolean}
        overwrite: {type: boolean}
        state: {type: string, enum: [synced, stale, behind, drifted, paused, error, disabled]}
        last_sync: {type: string, format: date-time, nullable: true}
        error: {type: string, nullable: true}
        remedy: {type: string, nullable: true, description: The command that updates a target which is behind.}
        tag_mirror: {type: integer, format: int64, nullable: true, description: The tag mirror that it is a copy of.}
        write: {$ref: '#/components/schemas/WriteOrNull'}
    RulesReport:
      type: object
      required: [project, agents, changes, unchanged, notes]
      properties:
        project: {$ref: '#/components/schemas/Path'}
        agents: {type: array, items: {type: string}}
        changes:
          type: array
          items:
            type: object
            required: [path, action, replaces_edit, diff, write]
            properties:
              path: {$ref: '#/components/schemas/Path'}
              action: {type: string, enum: [create, replace, delete]}
              replaces_edit: {type: boolean}
              diff: {type: string, nullable: true, description: In a dry run.}
              write: {$ref: '#/components/schemas/WriteOrNull'}
        unchanged: {type: integer}
        notes: {type: array, items: {type: string}, description: 'What was skipped or done differently, and why.'}
    WatchedRules:
      type: object
      required: [project, state, drifted, behind, error, remedy, repository, linked]
      properties:
        project: {$ref: '#/components/schemas/Path'}
        state: {type: string, enum: [synced, stale, behind, drifted, paused, stopped, error], description: 'It is paused on a branch without a rules folder, and stopped while the repository that the watch was granted to is not at this path.'}
        drifted: {type: array, items: {$ref: '#/components/schemas/Path'}}
        behind: {type: array, items: {$ref: '#/components/schemas/Path'}, description: The generated files that are left as Git has them.}
        error: {type: string, nullable: true, description: Why the sources cannot be applied; the last good files are kept.}
        remedy: {type: string, nullable: true, description: The command that updates the files which are behind.}
        repository: {type: string, nullable: true, description: 'The main work tree of the repository, or else its Git directory. It is null outside Git.'}
        linked: {type: boolean, description: Whether the project lies in a tree that `git worktree add` made.}
    AgentOutputs:
      type: object
      description: Paths are relative to the project.
      required: [id, name, rules, scoped_rules, mcp, skills, subagents]
      properties:
        id: {type: string}
        name: {type: string}
        rules: {type: string}
        scoped_rules: {type: string, nullable: true}
        mcp: {type: string, nullable: true}
        skills: {type: string, nullable: true}
        subagents: {type: string, nullable: true}
    Drift:
      type: object
      required: [path, source, modified]
      properties:
        path: {$ref: '#/components/schemas/Path'}
        source: {$ref: '#/components/schemas/Path'}
        modified: {type: string, format: date-time, nullable: true, description: Null if an undo took the file away.}
    Resolution:
      type: object
      required: [path, source, write]
      properties:
        path: {$ref: '#/components/schemas/Path'}
        source: {$ref: '#/components/schemas/Path'}
        write: {$ref: '#/components/schemas/WriteOrNull'}
    Adopted:
      type: object
      required: [path, source, write, sources, guess]
      properties:
        path: {$ref: '#/components/schemas/Path'}
        source: {$ref: '#/components/schemas/Path'}
        write: {$ref: '#/components/schemas/WriteOrNull'}
        sources:
          type: array
          description: Each source that changes.
          items:
            type: object
            required: [path, diff, reaches, is_output]
            properties:
              path: {$ref: '#/components/schemas/Path'}
              diff: {type: string, description: 'A unified diff, or a sentence if there can be none.'}
              reaches: {type: array, items: {$ref: '#/components/schemas/Path'}, description: The other projects and mirror targets that get this source's text.}
              is_output: {type: boolean, description: 'strayd writes this source too, so the change is drift there.'}
        guess:
          type: object
          nullable: true
          description: Null if the request named the base, or the result does not depend on it.
          required: [base, only_with_older, only_with_last]
          properties:
            base: {type: string, enum: [last, older], description: The base that was taken.}
            only_with_older: {type: array, items: {type: string}, description: 'Lines that the file lacks, and that stay in the sources only with the older base.'}
            only_with_last: {type: array, items: {type: string}, description: 'Lines that the file has, and that reach the sources only with the last base.'}
    Diff:
      type: object
      required: [path, binary, diff]
      properties:
        path: {$ref: '#/components/schemas/Path'}
        binary: {type: boolean, description: 'Not text, or over 4 MiB.'}
        diff: {type: string, description: 'A unified diff; a sentence if there can be none; empty if nothing differs.'}
    Write:
      type: object
      required: &write-fields [id, time, path, action, cause, replaced_edit, undone_by, command]
      properties: &write
        id: {type: integer, format: int64}
        time: {type: string, format: date-time}
        path: {$ref: '#/components/schemas/Path'}
        action: {type: string, enum: [create, replace, delete]}
        cause: {type: string, enum: [auto_sync, mirror_add, mirror_sync, mirror_rm, drift_adopt, drift_overwrite, undo, service,
                                     rules_init, rules_apply, rules_revert, export, lint_fix, split, note, sync, conflict]}
        replaced_edit: {type: boolean, description: The file held something other than what strayd had last written there.}
        undone_by: {type: integer, format: int64, nullable: true, description: "The undo's own write; this id if none was needed."}
        command:
          type: integer
          format: int64
          nullable: true
          description: The same number for the writes of one command and the copies that it caused. Null for the copy of a plain save.
    WriteOrNull:
      type: object
      nullable: true
      description: The write that this request made. Null if it made none, and in a listing.
      required: *write-fields
      properties: *write
    Undone:
      type: object
      required: [undone, write, held, together, held_files]
      properties:
        undone: {$ref: '#/components/schemas/Write'}
        write: {$ref: '#/components/schemas/WriteOrNull'}
        held: {type: boolean, description: 'The file is an output, and stays as it is until it is synced by hand.'}
        held_files: {type: array, description: Every restored output that stays as it is until it is synced by hand., items: {$ref: '#/components/schemas/Path'}}
        together: {type: array, description: The other writes that were taken back with it., items: {$ref: '#/components/schemas/Write'}}
    TaggedPath:
      type: object
      required: [short_id, path, basename, tags, expirations, exists, created_at, last_used_at, rank, score, outcome]
      properties:
        short_id: {type: string, description: Seven hexadecimal digits that never change. Empty in the dry run of an addition.}
        path: {$ref: '#/components/schemas/Path'}
        basename: {type: string}
        tags: {type: array, items: {type: string}, description: By name.}
        expirations: {type: object, additionalProperties: {type: string, format: date-time}, description: When each temporary tag ends.}
        exists: {type: boolean, nullable: true, description: 'Whether it is a directory now. Null if it may not be read, or its file system did not answer in time.'}
        created_at: {type: string, format: date-time}
        last_used_at: {type: string, format: date-time, nullable: true}
        rank: {type: number, description: 'The visits, scaled down as they age.'}
        score: {type: number, description: 'The rank, weighted by how recent the last visit is.'}
        outcome: {type: string, enum: [added, changed, merged, unchanged, null], nullable: true, description: What this request did to it.}
    Jump:
      type: object
      required: [clear, paths]
      properties:
        clear: {type: boolean, description: Whether the first is the one meant.}
        paths: {type: array, items: {$ref: '#/components/schemas/TaggedPath'}}
    Tag:
      type: object
      required: [name, count]
      properties:
        name: {type: string}
        count: {type: integer}
    TagRenamed:
      type: object
      required: [from, to, paths, merged]
      properties:
        from: {type: string}
        to: {type: string}
        paths: {type: integer}
        merged: {type: boolean}
    Removal:
      type: object
      required: [batch, paths]
      properties:
        batch: {type: integer, format: int64, nullable: true, description: Restores them all. Null if nothing went to the trash.}
        paths:
          type: array
          items:
            type: object
            required: [short_id, path, tags]
            properties:
              short_id: {type: string}
              path: {$ref: '#/components/schemas/Path'}
              tags: {type: array, items: {type: string}, description: Those that went.}
    TrashedPath:
      type: object
      required: [short_id, path, tags, deleted_at, batch]
      properties:
        short_id: {type: string}
        path: {$ref: '#/components/schemas/Path'}
        tags: {type: array, items: {type: string}}
        deleted_at: {type: string, format: date-time}
        batch: {type: integer, format: int64, description: Shared by all that one request removed.}
    PathStats:
      type: object
      required: [total_directories, total_tags, top_tags, recent, most_used]
      properties:
        total_directories: {type: integer}
        total_tags: {type: integer}
        top_tags: {type: array, items: {$ref: '#/components/schemas/Tag'}}
        recent: {type: array, items: {$ref: '#/components/schemas/TaggedPath'}}
        most_used: {type: array, items: {$ref: '#/components/schemas/TaggedPath'}}
    GitStatus:
      type: object
      required: [short_id, path, tags, exists, git, error]
      properties:
        short_id: {type: string}
        path: {$ref: '#/components/schemas/Path'}
        tags: {type: array, items: {type: string}}
        exists: {type: boolean, nullable: true, description: 'Whether it is a directory now. Null if it may not be read, or its file system did not answer in time.'}
        git:
          nullable: true
          type: object
          required: [branch, upstream, ahead, behind, modified, staged, unstaged, untracked, conflicts, dirty]
          properties:
            branch: {type: string, nullable: true, description: Null if HEAD is detached.}
            upstream: {type: string, nullable: true}
            ahead: {type: integer}
            behind: {type: integer}
            modified: {type: integer}
            staged: {type: integer}
            unstaged: {type: integer}
            untracked: {type: integer}
            conflicts: {type: integer}
            dirty: {type: integer, description: 'Modified, untracked and in conflict together.'}
        error: {type: string, nullable: true, description: Why Git gave no status. Null for a directory that is in no repository.}
    PathImport:
      type: object
      required: [file, tool, added, existing, skipped, trashed, replaced, notes]
      properties:
        file: {$ref: '#/components/schemas/Path'}
        tool: {type: string, enum: [doma, zoxide, z, autojump]}
        added: {type: integer}
        existing: {type: integer}
        skipped: {type: integer}
        trashed: {type: integer, description: 'The entries of doma''s trash that are now in strayd''s.'}
        replaced: {type: integer, format: int64, nullable: true, description: The batch in the trash that holds the earlier paths.}
        notes: {type: array, items: {type: string}}
    PathExport:
      type: object
      required: [file, paths, write]
      properties:
        file: {$ref: '#/components/schemas/Path'}
        paths: {type: integer}
        write: {$ref: '#/components/schemas/WriteOrNull'}
    TagMirror:
      type: object
      required: [id, source, tag, as, enabled, overwrite, delete_released, mirrors, skipped]
      properties:
        id: {type: integer, format: int64}
        source: {$ref: '#/components/schemas/Path'}
        tag: {type: string}
        as: {type: string}
        enabled: {type: boolean}
        overwrite: {type: boolean}
        delete_released: {type: boolean}
        mirrors: {type: array, items: {$ref: '#/components/schemas/Mirror'}}
        skipped:
          type: array
          items:
            type: object
            required: [path, reason]
            properties:
              path: {$ref: '#/components/schemas/Path'}
              reason: {type: string}
    Context:
      type: object
      required: [agent, name, version, followed_version, basis, dir, file, loaded, offered, offers_modelled, skipped, at_start, on_demand, offered_at_start, limits, notes]
      properties:
        agent: {type: string}
        name: {type: string}
        version: {type: string, description: The agent's version that the answer was checked against.}
        followed_version: {type: string, nullable: true, description: 'The version that the caller named, or else the one that is installed, if it can be read from disk.'}
        basis: {type: string, enum: [recorded, source, documented], description: How its behaviour is known.}
        dir: {$ref: '#/components/schemas/Path'}
        file: {type: string, nullable: true}
        loaded: {type: array, items: {$ref: '#/components/schemas/Loaded'}}
        offered: {type: array, items: {$ref: '#/components/schemas/Offered'}}
        offers_modelled: {type: boolean, description: 'Whether strayd knows what this agent offers. If not, `offered` is empty.'}
        skipped: {type: array, items: {$ref: '#/components/schemas/Skipped'}}
        at_start: {$ref: '#/components/schemas/ContextSize'}
        on_demand: {$ref: '#/components/schemas/ContextSize'}
        offered_at_start: {$ref: '#/components/schemas/ContextSize'}
        limits:
          type: array
          items:
            type: object
            required: [name, unit, used, max, hard, path, parts]
            properties:
              name: {type: string}
              unit: {type: string, enum: [bytes, chars, lines]}
              used: {type: integer, format: int64}
              max: {type: integer, format: int64}
              hard: {type: boolean, description: Whether text past it is lost; otherwise it is advice.}
              path: {type: string, nullable: true, description: 'The file that it is about, if it is about one.'}
              parts:
                type: array
                description: What each file adds to `used`, in load order, with what is lost.
                items: {type: object, required: [path, used], properties: {path: {type: string}, used: {type: integer, format: int64}}}
        notes: {type: array, items: {type: string}, description: 'What the answer rests on, and what cannot be seen.'}
    Loaded:
      description: In load order, an import after the file that names it. The sizes are of what reaches the model.
      type: object
      required: [path, scope, when, reason, lines, chars, bytes, tokens, imported_by, cut, assumed]
      properties:
        path: {$ref: '#/components/schemas/Path'}
        scope: {type: string, enum: [managed, user, project, local, memory]}
        when: {type: string, enum: [start, on_demand]}
        reason: {type: string}
        lines: {type: integer}
        chars: {type: integer}
        bytes: {type: integer}
        tokens: {type: integer, description: 'An estimate: a quarter of the bytes.'}
        imported_by: {type: string, nullable: true}
        cut:
          nullable: true
          type: object
          required: [line, lost_lines, reason]
          properties:
            line: {type: integer, description: The first that is not whole.}
            lost_lines: {type: integer}
            reason: {type: string}
        assumed: {type: boolean, description: Whether this is a guess.}
    Offered:
      description: A skill, subagent, command or server that the model is told about. The sizes are of its entry in the agent's list; a server's tools are not counted.
      type: object
      required: [kind, name, path, scope, plugin, when, reason, described, chars, tokens, assumed]
      properties:
        kind: {type: string, enum: [skill, subagent, command, server]}
        name: {type: string, description: As the model is told it.}
        path: {$ref: '#/components/schemas/Path'}
        scope: {type: string, enum: [managed, user, project, local, memory]}
        plugin: {type: string, nullable: true, description: The plugin or extension that brings it.}
        when: {type: string, enum: [start, on_demand]}
        reason: {type: string}
        described: {type: boolean, description: Whether the whole description is sent.}
        chars: {type: integer}
        tokens: {type: integer}
        assumed: {type: boolean}
    Skipped:
      type: object
      required: [path, kind, name, cause, reason, imported_by, line, assumed]
      properties:
        path: {$ref: '#/components/schemas/Path'}
        kind: {type: string, enum: [instructions, skill, subagent, command, server, settings]}
        name: {type: string, nullable: true, description: 'Of a skill, subagent, command or server.'}
        cause: {type: string, enum: [awaits_file, not_matched, on_request, manual, switched_off, shadowed, excluded, past_cap, too_deep, needs_approval, outside, missing, cycle, duplicate, not_expanded, wrong_name, link, empty, unreadable, unreached, invalid, untrusted, denied, other_agent]}
        reason: {type: string}
        imported_by: {type: string, nullable: true}
        line: {type: integer, nullable: true, description: Of the import.}
        assumed: {type: boolean}
    ContextChanges:
      type: object
      required: [since, base, project, dir, file, agents, notes]
      properties:
        since: {type: string}
        base: {type: string, description: The id of the merge base.}
        project: {$ref: '#/components/schemas/Path'}
        dir: {$ref: '#/components/schemas/Path'}
        file: {type: string, nullable: true}
        agents:
          type: array
          items:
            type: object
            required: [agent, name, version, followed_version, basis, before, after, changes]
            properties:
              agent: {type: string}
              name: {type: string}
              version: {type: string, description: The agent's version that the answer was checked against.}
              followed_version: {type: string, nullable: true}
              basis: {type: string, enum: [recorded, source, documented]}
              before: {$ref: '#/components/schemas/ContextTotals'}
              after: {$ref: '#/components/schemas/ContextTotals'}
              changes: {type: array, items: {$ref: '#/components/schemas/ContextChange'}}
        notes: {type: array, items: {type: string}, description: What could not be compared.}
    ContextTotals:
      type: object
      required: [at_start, on_demand, offered_at_start]
      properties:
        at_start: {$ref: '#/components/schemas/ContextSize'}
        on_demand: {$ref: '#/components/schemas/ContextSize'}
        offered_at_start: {$ref: '#/components/schemas/ContextSize'}
    ContextChange:
      type: object
      required: [change, kind, name, path, reason, tokens_before, tokens_after, assumed]
      properties:
        change: {type: string, enum: [cut, skipped, added, removed, changed], description: '`cut` and `skipped` mean that it is so now, and was not before.'}
        kind: {type: string, enum: [instructions, skill, subagent, command, server, settings]}
        name: {type: string, nullable: true, description: 'Of a skill, subagent, command or server.'}
        path: {$ref: '#/components/schemas/Path'}
        reason: {type: string}
        tokens_before: {type: integer, nullable: true, description: Null if it was not loaded or offered.}
        tokens_after: {type: integer, nullable: true, description: Null if it is not loaded or offered.}
        assumed: {type: boolean}
    ContextSize:
      type: object
      required: [files, lines, chars, tokens]
      properties:
        files: {type: integer}
        lines: {type: integer}
        chars: {type: integer}
        tokens: {type: integer}
    Finding:
      type: object
      required: [rule, severity, path, line, message, remedy, fixable]
      properties:
        rule: {type: string}
        severity: {type: string, enum: [error, warning, info]}
        path: {$ref: '#/components/schemas/Path'}
        line: {type: integer, description: From 1.}
        message: {type: string}
        remedy: {type: string}
        fixable: {type: boolean}
    FindingTally:
      type: object
      required: [project, errors, warnings, infos]
      properties:
        project: {$ref: '#/components/schemas/Path'}
        errors: {type: integer}
        warnings: {type: integer}
        infos: {type: integer}
    Model:
      type: object
      required: [agent, name, version, basis]
      properties:
        agent: {type: string}
        name: {type: string}
        version: {type: string}
        basis: {type: string, enum: [recorded, source, documented]}
    Attention:
      type: object
      required: [kind, severity, path, line, project, dir, message, remedy, ref]
      properties:
        kind: {type: string, enum: [database, config, drift, conflict, mirror, rules, sync, root, lint, over_budget]}
        severity: {type: string, enum: [error, warning]}
        path: {$ref: '#/components/schemas/Path'}
        line: {type: integer, nullable: true}
        project: {type: string, nullable: true, description: Of a finding.}
        dir: {type: string, nullable: true, description: 'For a finding, the directory that its file speaks for.'}
        message: {type: string}
        remedy: {type: string}
        ref: {type: string, nullable: true, description: 'A conflict''s id, a mirror''s id or a finding''s rule.'}
    Inspection:
      type: object
      required: [path, findings, fix_all, imports, readers, source]
      properties:
        path: {$ref: '#/components/schemas/Path'}
        findings: {type: array, items: {$ref: '#/components/schemas/Mark'}}
        fix_all: {type: array, items: {$ref: '#/components/schemas/Edit'}, description: 'The edits of every fix, without any that overlap.'}
        imports: {type: array, items: {type: object, required: [range, target, readers], properties: {range: {$ref: '#/components/schemas/Range'}, target: {type: string}, readers: {type: array, items: {$ref: '#/components/schemas/Reader'}}}}}
        readers: {type: array, items: {$ref: '#/components/schemas/Reader'}}
        source:
          type: object
          nullable: true
          description: Where the text comes from, if strayd writes this file.
          required: [kind, path]
          properties: {kind: {type: string, enum: [mirror, rules]}, path: {type: string}}
    Range:
      description: Lines and columns count from 1, columns in UTF-16 units. The end is the first place after it.
      type: object
      required: [line, column, end_line, end_column]
      properties:
        line: {type: integer}
        column: {type: integer}
        end_line: {type: integer}
        end_column: {type: integer}
    Edit:
      type: object
      required: [range, text]
      properties:
        range: {$ref: '#/components/schemas/Range'}
        text: {type: string}
    Mark:
      type: object
      required: [finding, range, fix]
      properties:
        finding: {$ref: '#/components/schemas/Finding'}
        range: {$ref: '#/components/schemas/Range'}
        fix: {type: array, items: {$ref: '#/components/schemas/Edit'}}
    Reader:
      description: What one agent, started in `dir`, does with a file.
      type: object
      required: [agent, name, basis, dir, when, reason, lines, tokens, imported_tokens, tokens_at_start, cut]
      properties:
        agent: {type: string}
        name: {type: string}
        basis: {type: string, enum: [recorded, source, documented], description: How its behaviour is known.}
        dir: {$ref: '#/components/schemas/Path'}
        when: {type: string, enum: [start, on_demand, null], nullable: true, description: Null if it skips the file.}
        reason: {type: string}
        lines: {type: integer}
        tokens: {type: integer}
        imported_tokens: {type: integer, description: Of the files that this one brings in.}
        tokens_at_start: {type: integer, description: Of all that the agent loads at start.}
        cut: {type: object, nullable: true, required: [line, lost_lines, reason], properties: {line: {type: integer}, lost_lines: {type: integer}, reason: {type: string}}}
    DashboardLink:
      type: object
      required: [url, expires_at]
      properties:
        url: {type: string}
        expires_at: {type: string, format: date-time}
    DashboardSession:
      type: object
      required: [id, secret, expires_at]
      properties:
        id: {type: string}
        secret: {type: string}
        expires_at: {type: string, format: date-time}
    FindingSummary:
      type: object
      required: [errors, warnings, infos, first, pending]
      properties:
        errors: {type: integer}
        warnings: {type: integer}
        infos: {type: integer}
        first: {type: array, items: {$ref: '#/components/schemas/Finding'}}
        pending: {type: integer, description: The projects that are still to be checked.}
    LintRule:
      type: object
      required: [id, severity, opt_in, summary]
      properties:
        id: {type: string}
        severity: {type: string, enum: [error, warning, info]}
        opt_in: {type: boolean}
        summary: {type: string}
    Fixed:
      type: object
      required: [fixed, diffs, writes, remaining]
      properties:
        fixed: {type: array, items: {$ref: '#/components/schemas/Finding'}}
        diffs: {type: array, items: {$ref: '#/components/schemas/Diff'}}
        writes: {type: array, items: {$ref: '#/components/schemas/Write'}}
        remaining: {type: array, items: {$ref: '#/components/schemas/Finding'}}
    SplitChoice:
      type: object
      required: [line, fate]
      properties:
        line: {type: integer, description: 'Of the section''s heading.'}
        fate: {type: string, enum: [keep, extract, rule, skill]}
        destination: {type: string, nullable: true, description: 'Relative to the project''s root.'}
        pointer: {type: string, nullable: true, description: One line that names the destination.}
    Split:
      type: object
      required: [path, digest, budget, chars_before, chars_after, sections, edits, agents, notes, writes]
      properties:
        path: {$ref: '#/components/schemas/Path'}
        digest: {type: string}
        budget: {type: integer}
        chars_before: {type: integer}
        chars_after: {type: integer}
        sections:
          type: array
          items:
            type: object
            required: [line, heading, chars, fate, destination, pointer, why, offer]
            properties:
              line: {type: integer}
              heading: {type: string}
              chars: {type: integer}
              fate: {type: string, enum: [keep, extract, rule, skill]}
              destination: {type: string, nullable: true}
              pointer: {type: string, nullable: true}
              why: {type: string}
              offer: {type: string, enum: [keep, extract, rule, skill, null], nullable: true, description: Another fate that would suit it.}
        edits:
          type: array
          items:
            type: object
            required: [path, before, after]
            properties:
              path: {$ref: '#/components/schemas/Path'}
              before: {type: string}
              after: {type: string}
        agents:
          type: array
          items:
            type: object
            required: [agent, before, after]
            properties:
              agent: {type: string}
              before: {type: integer, description: The characters that it loads at start.}
              after: {type: integer}
        notes: {type: array, items: {type: string}}
        writes: {type: array, items: {$ref: '#/components/schemas/Write'}}
    Note:
      type: object
      required: [id, path, title, alias, tags, workspaces, pinned, sync, method, created, missing, modified, deleted_at, writes]
      properties:
        id: {type: string, description: A UUID.}
        path: {$ref: '#/components/schemas/Path'}
        title: {type: string, nullable: true, description: 'From the front matter, or the first heading.'}
        alias: {type: string, nullable: true}
        tags: {type: array, items: {type: string}}
        workspaces: {type: array, items: {type: string}, description: 'Those that it names or, if it names none, those whose globs select it.'}
        pinned: {type: boolean}
        sync: {type: boolean, description: Whether it may leave this device.}
        method: {type: string, enum: [frontmatter, comment, project, user]}
        created: {type: boolean, description: 'strayd made the file, and deletes it with the note.'}
        missing: {type: boolean, description: No file is at its path now.}
        modified: {type: string, format: date-time}
        deleted_at: {type: string, format: date-time, nullable: true, description: When it went to the trash.}
        writes: {type: array, items: {$ref: '#/components/schemas/Write'}, description: Those that this request made.}
    NoteTag:
      type: object
      required: [name, count, pinned, description, color, icon]
      properties:
        name: {type: string}
        count: {type: integer}
        pinned: {type: boolean}
        description: {type: string, nullable: true}
        color: {type: string, nullable: true}
        icon: {type: string, nullable: true}
    Workspace:
      type: object
      required: [name, notes, description, color, icon, include, defined_in]
      properties:
        name: {type: string, description: Slashes make folders.}
        notes: {type: integer, description: In it or in one below it.}
        description: {type: string, nullable: true}
        color: {type: string, nullable: true}
        icon: {type: string, nullable: true}
        include: {type: array, items: {type: string}}
        defined_in: {type: array, items: {$ref: '#/components/schemas/Path'}}
    Hit:
      type: object
      required: [path, line, snippet, marks, score, note, alias]
      properties:
        path: {$ref: '#/components/schemas/Path'}
        line: {type: integer}
        snippet: {type: string, description: Plain text around the first match.}
        marks:
          type: array
          items:
            type: object
            required: [start, end]
            properties:
              start: {type: integer, description: 'Of a match in the snippet, in UTF-16 units.'}
              end: {type: integer}
        score: {type: number}
        note: {type: string, nullable: true, description: 'Its id, if the file is one.'}
        alias: {type: string, nullable: true}
    Version:
      type: object
      required: [version, time, size, device]
      properties:
        device: {type: string, nullable: true, description: 'Where it was made, if not here. It is `Git` for a text that Git put in the file.'}
        version: {type: integer}
        time: {type: string, format: date-time}
        size: {type: integer}
    Content:
      type: object
      required: [path, version, content, write]
      properties:
        path: {$ref: '#/components/schemas/Path'}
        version: {type: integer, nullable: true, description: Null for an indexed file without a history.}
        content: {type: string}
        write: {$ref: '#/components/schemas/WriteOrNull'}
    Comparison:
      type: object
      required: [path, from, to, added, removed, diff]
      properties:
        path: {$ref: '#/components/schemas/Path'}
        from: {type: integer}
        to: {type: integer}
        added: {type: integer}
        removed: {type: integer}
        diff: {type: string}
    SyncState: {type: string, enum: ['off', locked, offline, error, pending, synced]}
    Sync:
      type: object
      required: [state, remote, key, inbox, last_sync, next_try, error, queued, conflicts, held, devices, projects]
      properties:
        state: {$ref: '#/components/schemas/SyncState'}
        remote: {type: string, nullable: true}
        key: {type: string, enum: [keychain, memory, locked, null], nullable: true, description: Null without encryption.}
        inbox: {$ref: '#/components/schemas/Path'}
        last_sync: {type: string, format: date-time, nullable: true}
        next_try: {type: string, format: date-time, nullable: true, description: After a failure.}
        error: {type: string, nullable: true}
        queued: {type: integer, description: Notes with a change that is not sent yet.}
        conflicts: {type: integer}
        held:
          type: array
          items:
            type: object
            required: [note, path, refused, reason]
            properties:
              note: {type: string, nullable: true}
              path: {type: string, nullable: true}
              refused: {type: boolean, description: 'The fault is the remote''s.'}
              reason: {type: string}
        devices:
          type: array
          items:
            type: object
            required: [id, name, last_push, self]
            properties:
              id: {type: string}
              name: {type: string}
              last_push: {type: string, format: date-time}
              self: {type: boolean}
        projects: {type: array, items: {$ref: '#/components/schemas/SyncProject'}}
    SyncProject:
      type: object
      required: [path, remote, error]
      properties:
        path: {$ref: '#/components/schemas/Path'}
        remote: {type: string, nullable: true}
        error: {type: string, nullable: true, description: Why the last save was not committed or pushed.}
    VariableDifferences:
      type: object
      required: [only_caller, only_daemon, changed]
      properties:
        only_caller: {type: array, items: {type: string}}
        only_daemon: {type: array, items: {type: string}}
        changed: {type: array, items: {type: string}}
    SyncRound:
      type: object
      required: [received, sent, sync]
      properties:
        received: {type: integer}
        sent: {type: integer}
        sync: {$ref: '#/components/schemas/Sync'}
    Conflict:
      type: object
      required: [id, path, note, from, copy, since]
      properties:
        id: {type: string}
        path: {$ref: '#/components/schemas/Path'}
        note: {type: string, nullable: true, description: Null for a copy.}
        from: {type: string, description: 'The device, or the service that left the copy.'}
        copy: {type: string, nullable: true}
        since: {type: string, format: date-time}
    ConflictDetail:
      type: object
      required: [conflict, base, local, remote, diff, draft, digest]
      properties:
        conflict: {$ref: '#/components/schemas/Conflict'}
        base: {type: string, nullable: true, description: 'What both started from, if that is known.'}
        local: {type: string}
        remote: {type: string}
        diff: {type: string, description: From local to remote.}
        draft: {type: string, description: 'The merge, with markers.'}
        digest: {type: string}
    Renamed:
      type: object
      required: [notes, writes]
      properties:
        notes: {type: array, items: {$ref: '#/components/schemas/Note'}}
        writes: {type: array, items: {$ref: '#/components/schemas/Write'}}
