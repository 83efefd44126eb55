//! The labyrinth's own figures for `levelbreeder bench`.

use std::hint::black_box;
use std::time::Instant;

use super::SIZES;
use super::art::{Camera, Canvas, Scene};
use super::level::LabyrinthLevel;
use super::modules::report;
use super::rules::Body;
use crate::kit;
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::model::game::BenchFigure;
use crate::model::generator::{Address, Generator};
use crate::model::level::Effort;

pub fn figures(generators: &[Generator]) -> Result<Vec<BenchFigure>> {
    let job = &Job::default();
    let timed = |measure: &str, since: Instant| BenchFigure {
        measure: measure.to_owned(),
        value: since.elapsed().as_secs_f64() * 1e3,
        unit: "ms",
    };

    let started = Instant::now();
    black_box(report::report(generators, SIZES.default, 10_000, 0, job)?);
    let mut figures = vec![timed("report of 10000 runs, one core", started)];

    let started = Instant::now();
    black_box(generators[0].level(Address::raw(SIZES.most, 0)).play_through(Effort::Quick, job));
    figures.push(timed(&format!("level of {} made and played, one core", SIZES.most), started));

    // What a player sees at every second of the way through the first few starters.
    let (mut canvas, mut frames, mut seconds) = (Canvas::new(640, 360), 0, 0.0);
    for level in generators.iter().take(4).map(|it| it.level(Address::raw(SIZES.default, 0))) {
        let inputs = kit::replay::read(&level.play_through(Effort::Quick, job).replay)?;
        let Some(level) = level.as_type::<LabyrinthLevel>() else { continue };
        let (course, light) = (&level.course, level.light());
        crate::kit::rules::run(&**course, &inputs, |world, _| {
            if world.tick.is_multiple_of(super::rules::TICKS_A_SECOND) {
                let (started, body) = (Instant::now(), &world.body);
                let camera = Camera::eye(body.feet.above(Body::EYE), body.heading.radians(), 0.0);
                let mut scene = Scene::first_person(&world.grid, light, course.theme);
                scene.figures = super::art::cast(course, world, |_, enemy| enemy.feet);
                canvas.draw(&scene, &camera, 2);
                (frames, seconds) = (frames + 1, seconds + started.elapsed().as_secs_f64());
            }
        });
    }
    let measure = "first-person view at 640x360, 2 threads".to_owned();
    figures.push(BenchFigure { measure, value: f64::from(frames) / seconds, unit: "frames/s" });
    Ok(figures)
}
