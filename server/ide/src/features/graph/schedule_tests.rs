use expect_test::{Expect, expect};
use lam_base::{
    Choice, Code, CogNumber, Diagnostic, FinalWait, FinalWaitKind, Place, Schedule, ScheduledCog,
    ScheduledTask, TaskNumber, Turn, TurnEnd,
};
use lam_picture::{Row, Sequence};

use super::{schedule_graph, schedule_list};
use crate::fixture::Fixture;
use crate::{ProgramVerdict, Report, Snapshot};

/// Each philosopher has a fork grab the next. The first meal is eaten before the ring closes.
fn ring(seats: usize, place: Place) -> Schedule {
    let cog = |name: String, class: Option<&str>| ScheduledCog {
        name,
        class: class.map(str::to_owned),
        made_at: place,
    };
    let mut run = Schedule { cogs: vec![cog("main".to_owned(), None)], ..Schedule::default() };
    for seat in 1..=seats {
        run.cogs
            .extend([cog(format!("fork#{seat}"), Some("Fork")), cog(format!("Diner#{seat}"), Some("Diner"))]);
    }
    let mut task = |method: &str, cog| {
        run.tasks.push(ScheduledTask { method: method.to_owned(), cog: CogNumber(cog), started_at: place });
        TaskNumber(run.tasks.len() - 1)
    };
    let turn = |task, starts: &[TaskNumber], end| {
        let waits_for = starts.first().copied().filter(|_| end != TurnEnd::Ends);
        Turn { task, starts: starts.to_vec(), choices: Vec::new(), end, place, waits_for }
    };
    let (main, fork) = (task("main", 0), |seat| 1 + 2 * (seat % seats));
    let diners: Vec<_> = (0..seats).map(|seat| task("Diner.run", fork(seat) + 1)).collect();
    let (grab, meal) = (task("Fork.grab", fork(0)), task("Fork.use", fork(1)));
    let choices = vec![Choice { place, words: format!("random(1000) gives {seats}") }];
    let mut turns = vec![
        Turn { choices, ..turn(main, &diners, TurnEnd::Ends) },
        turn(diners[0], &[grab], TurnEnd::Releases),
        turn(grab, &[meal], TurnEnd::Blocks),
        turn(meal, &[], TurnEnd::Ends),
        turn(grab, &[], TurnEnd::Ends),
    ];
    let grabs: Vec<_> = (0..seats).map(|seat| task("Fork.grab", fork(seat))).collect();
    turns.extend((0..seats).map(|seat| turn(diners[seat], &[grabs[seat]], TurnEnd::Releases)));
    let mut waits = Vec::new();
    for seat in 0..seats {
        let meal = task("Fork.use", fork(seat + 1));
        turns.push(turn(grabs[seat], &[meal], TurnEnd::Blocks));
        waits.push(FinalWait { task: grabs[seat], kind: FinalWaitKind::Gets(meal), place });
        waits.push(FinalWait {
            task: meal,
            kind: FinalWaitKind::NeedsCogOf(grabs[(seat + 1) % seats]),
            place,
        });
    }
    Schedule { turns, waits, ..run }
}

fn reported(seats: usize) -> (Snapshot, Report) {
    let Fixture { snapshot, cursor, .. } = Fixture::new("main = 0");
    let place = cursor.empty_place();
    let deadlock = Diagnostic {
        schedule: Some(Box::new(ring(seats, place))),
        ..Diagnostic::new(Code::Circularity, place, "deadlock")
    };
    (snapshot, Report::new(ProgramVerdict::Circular, vec![deadlock]))
}

fn drawn(seats: usize) -> Sequence<Place> {
    let (snapshot, report) = reported(seats);
    schedule_graph(&snapshot, &report, None).unwrap()
}

/// Each row has a column for each lifeline: `o` where a task runs, `b` where it blocks, and `R` for red.
fn check(seats: usize, expected: Expect) {
    let sequence = drawn(seats);
    let name = |lifeline: &usize| &sequence.lifelines[*lifeline].name;
    let mut text = sequence.lifelines.iter().map(|it| format!("{} | ", it.name)).collect::<String>() + "\n";
    for (index, row) in sequence.rows.iter().enumerate() {
        text.extend((0..sequence.lifelines.len()).map(|lifeline| {
            let bar = sequence.bars.iter().rfind(|bar| bar.on == lifeline && bar.rows.contains(&index));
            bar.map_or('.', |bar| ['o', 'b', 'R'][bar.shade as usize])
        }));
        text += &match row {
            Row::Step { number, caption, .. } => format!(" {number}. {}\n", caption.text),
            Row::Remark { caption, .. } => format!("    {}\n", caption.text),
            Row::Message { from, to, caption, .. } => {
                format!("    {} → {}: {}\n", name(from), name(to), caption.text)
            }
            Row::Divider(words) => format!(" -- {words}\n"),
        };
    }
    expected.assert_eq(&format!("{}\n", (text.replace(" | \n", "\n") + &sequence.notes.concat()).trim_end()));
}

#[test]
fn a_cog_is_held_from_where_its_task_blocks_until_that_goes_on() {
    check(
        2,
        expect![[r#"
            main | fork#1 | fork#2 | Diner#1 | Diner#2
            o.... 1. main
            o....    random(1000) gives 2
            o....    main → Diner#1: run
            o....    main → Diner#2: run
            ...o. 2. run
            ...o.    Diner#1 → fork#1: grab
            ...o.    releases at line 1
            .o... 3. grab
            .o...    fork#1 → fork#2: use
            .b...    blocks at line 1
            .bo.. 4. use
            .bo..    fork#2 → fork#1: result
            .o... 5. grab
            .o...    fork#1 → Diner#1: result
            ...o. 6. run
            ...o.    Diner#1 → fork#1: grab
            ...o.    releases at line 1
            ....o 7. run
            ....o    Diner#2 → fork#2: grab
            ....o    releases at line 1
            .o... 8. grab
            .o...    fork#1 → fork#2: use
            .R...    blocks at line 1
            .Ro.. 9. grab
            .Ro..    fork#2 → fork#1: use
            .RR..    blocks at line 1
            .RR.. -- then, for ever
            .RR..    fork#1 → fork#2: grab waits for use
            .RR..    fork#2 → fork#1: grab waits for use
        "#]],
    );
}

#[test]
fn five_seats_are_drawn_whole() {
    let sequence = drawn(5);
    let steps = sequence.rows.iter().filter(|row| matches!(row, Row::Step { .. })).count();
    assert_eq!((sequence.lifelines.len(), steps, sequence.notes), (11, 15, Vec::new()));
}

#[test]
fn a_long_ring_keeps_the_ends_of_its_cycle_and_what_leads_there() {
    check(
        500,
        expect![[r#"
            main | fork#1 | fork#2 | fork#3 | 991 | fork#499 | fork#500 | Diner#1 | Diner#2 | Diner#499 | Diner#500
            o.......... 1. main
            o..........    random(1000) gives 500
            o..........    main → Diner#1: run
            o..........    main → Diner#2: run
            o..........    main → Diner#499: run
            o..........    main → Diner#500: run
            o..........    496 more calls
            .......o... 2. run
            .......o...    Diner#1 → fork#1: grab
            .......o...    releases at line 1
            .o......... 3. grab
            .o.........    fork#1 → fork#2: use
            .b.........    blocks at line 1
            .bo........ 4. use
            .bo........    fork#2 → fork#1: result
            .o......... 5. grab
            .o.........    fork#1 → Diner#1: result
            .......o... 6. run
            .......o...    Diner#1 → fork#1: grab
            .......o...    releases at line 1
            ........o.. 7. run
            ........o..    Diner#2 → fork#2: grab
            ........o..    releases at line 1
            ........... -- 496 steps left out
            .........o. 504. run
            .........o.    Diner#499 → fork#499: grab
            .........o.    releases at line 1
            ..........o 505. run
            ..........o    Diner#500 → fork#500: grab
            ..........o    releases at line 1
            .o......... 506. grab
            .o.........    fork#1 → fork#2: use
            .R.........    blocks at line 1
            .Ro........ 507. grab
            .Ro........    fork#2 → fork#3: use
            .RR........    blocks at line 1
            .RRo....... 508. grab
            .RRo.......    fork#3 → 991: use
            .RRR.......    blocks at line 1
            .RRR....... -- 495 steps left out
            .RRR.o..... 1004. grab
            .RRR.o.....    fork#499 → fork#500: use
            .RRR.R.....    blocks at line 1
            .RRR.Ro.... 1005. grab
            .RRR.Ro....    fork#500 → fork#1: use
            .RRR.RR....    blocks at line 1
            .RRR.RR.... -- then, for ever
            .RRR.RR....    fork#1 → fork#2: grab waits for use
            .RRR.RR....    fork#2 → fork#3: grab waits for use
            .RRR.RR....    fork#3 → fork#499: 496 more waits
            .RRR.RR....    fork#499 → fork#500: grab waits for use
            .RRR.RR....    fork#500 → fork#1: grab waits for use
            These are 14 of 1,005 steps, on 10 of 1,001 cogs.
        "#]],
    );
}

#[test]
fn the_list_has_every_step_and_then_the_final_waits() {
    let list = |seats| {
        let (snapshot, report) = reported(seats);
        schedule_list(&snapshot, &report, None).unwrap().entries
    };
    let lines: String = list(2).into_iter().map(|entry| entry.message + "\n").collect();
    expect![[r#"
        1. the main block (random(1000) gives 2) starts `run` on `Diner#1` and `run` on `Diner#2`, and ends
        2. `Diner.run` on `Diner#1` starts `grab` on `fork#1`, and releases its cog to wait for it
        3. `Fork.grab` on `fork#1` starts `use` on `fork#2`, and blocks for it
        4. `Fork.use` on `fork#2` ends
        5. `Fork.grab` on `fork#1` ends
        6. `Diner.run` on `Diner#1` starts `grab` on `fork#1`, and releases its cog to wait for it
        7. `Diner.run` on `Diner#2` starts `grab` on `fork#2`, and releases its cog to wait for it
        8. `Fork.grab` on `fork#1` starts `use` on `fork#2`, and blocks for it
        9. `Fork.grab` on `fork#2` starts `use` on `fork#1`, and blocks for it
        for ever: `Fork.grab` on `fork#1` holds its cog, and waits for `use` on `fork#2`
        for ever: `Fork.use` on `fork#2` needs the cog, which `grab` holds
        for ever: `Fork.grab` on `fork#2` holds its cog, and waits for `use` on `fork#1`
        for ever: `Fork.use` on `fork#1` needs the cog, which `grab` holds
    "#]]
    .assert_eq(&lines);
    assert_eq!(list(500).len(), 2005);
    expect!["1. the main block (random(1000) gives 500) starts `run` on `Diner#1`, `run` on `Diner#2` and 498 more tasks, and ends"].assert_eq(&list(500)[0].message);
}
