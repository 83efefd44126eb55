use super::*;

#[test]
fn writing_makes_folders_and_leaves_no_litter() {
    let scratch = tempfile::tempdir().unwrap();
    let path = scratch.path().join("new/deep/file");
    durably(&path, b"old").unwrap();
    atomically(&path, b"new").unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"new");
    assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
}

#[test]
fn a_strangers_file_needs_leave_and_a_folder_never_gets_it() {
    let scratch = tempfile::tempdir().unwrap();
    let path = scratch.path().join("list");
    fs::write(&path, "milk").unwrap();
    let check = |path: &Path, overwrite| check_free(path, overwrite, |old| old == b"ours");
    assert!(matches!(check(&path, Overwrite::OnlyOurs), Err(Error::WouldOverwrite(_))));
    assert!(check(&path, Overwrite::Anything).is_ok());
    assert!(check(scratch.path(), Overwrite::Anything).is_err());
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link() {
    let scratch = tempfile::tempdir().unwrap();
    let (real, link) = (scratch.path().join("real"), scratch.path().join("link"));
    fs::write(&real, "old").unwrap();
    std::os::unix::fs::symlink(&real, &link).unwrap();
    atomically(&link, b"new").unwrap();
    assert_eq!(fs::read(real).unwrap(), b"new");
}

#[cfg(unix)]
#[test]
fn a_link_to_nothing_gets_its_target_and_a_ring_of_links_is_refused() {
    let scratch = tempfile::tempdir().unwrap();
    let link = |name: &str, target: &str| {
        std::os::unix::fs::symlink(target, scratch.path().join(name)).unwrap();
        scratch.path().join(name)
    };
    let (to_file, to_folder) = (link("latest", "runs/7.json"), link("levels", "far/away"));
    durably(&to_file, b"run").unwrap();
    check_folder(&to_folder).unwrap();
    atomically(&to_folder.join("a.txt"), b"level").unwrap();
    assert!(to_file.is_symlink() && to_folder.is_symlink());
    assert_eq!(fs::read(scratch.path().join("runs/7.json")).unwrap(), b"run");
    assert_eq!(fs::read(scratch.path().join("far/away/a.txt")).unwrap(), b"level");
    assert!(check_place(&link("ring", "ring")).is_err());
}

#[test]
fn a_place_that_cannot_be_written_is_known_beforehand() {
    let scratch = tempfile::tempdir().unwrap();
    let file = scratch.path().join("notes");
    fs::write(&file, "").unwrap();
    let refusal = |result: Result<()>| result.unwrap_err().to_string();
    let below_a_file = file.join("deep/run.json");
    assert!(
        refusal(check_place(&below_a_file)).ends_with("notes is a file, where a folder is needed")
    );
    assert!(refusal(check_folder(&file)).ends_with("this is a file, where a folder is needed"));
    assert!(refusal(check_place(&scratch.path().join("new/"))).contains("names a folder"));
    assert!(refusal(check_folder(Path::new("-"))).contains("standard output"));
    assert!(check_place(&scratch.path().join("n".repeat(300))).is_err());

    check_place(&scratch.path().join("new/run.json")).unwrap();
    assert_eq!(scratch.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_read_only_file_needs_leave_even_if_it_is_ours() {
    let scratch = tempfile::tempdir().unwrap();
    let path = scratch.path().join("run");
    fs::write(&path, "ours").unwrap();
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    let refusal = check_free(&path, Overwrite::OnlyOurs, |_| true).unwrap_err();
    assert!(refusal.to_string().ends_with("run is read-only"));
}

#[test]
fn of_many_who_write_one_new_file_at_once_only_one_succeeds() {
    let scratch = tempfile::tempdir().unwrap();
    let (path, start) = (scratch.path().join("run"), std::sync::Barrier::new(8));
    let write = |writer: u8| {
        start.wait();
        durably_unless(
            &path,
            |out| Ok(out.write_all(&[writer])?),
            || check_free(&path, Overwrite::OnlyOurs, |_| false),
        )
    };
    let winners: Vec<u8> = std::thread::scope(|scope| {
        let spawn = |writer| scope.spawn(move || write(writer).map(|()| writer));
        let writers = Vec::from_iter((0..8).map(spawn));
        writers.into_iter().filter_map(|writer| writer.join().unwrap().ok()).collect()
    });
    assert_eq!(fs::read(&path).unwrap(), winners);
}

#[test]
fn a_folder_is_made_whole_or_not_at_all() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path().join("level");
    let files = |names: [&str; 2]| names.map(|name| (folder.join(name), b"floor".to_vec()));
    assert!(whole_folder(&folder, &files(["a", "a/b"])).is_err());
    assert_eq!(scratch.path().read_dir().unwrap().count(), 0);
    whole_folder(&folder, &files(["a", "b"])).unwrap();
    assert_eq!([scratch.path(), &folder].map(|it| it.read_dir().unwrap().count()), [1, 2]);
}

#[test]
fn only_our_own_old_drafts_are_swept_up() {
    let scratch = tempfile::tempdir().unwrap();
    let names = [".levelbreeder-old.tmp", ".levelbreeder-new.tmp", "run-1.json"];
    for (name, hours) in names.into_iter().zip([1, 0, 1]) {
        let written = std::time::SystemTime::now() - Duration::from_secs(3600 * hours);
        File::create(scratch.path().join(name)).unwrap().set_modified(written).unwrap();
    }
    remove_leftovers(scratch.path());
    assert_eq!(names.map(|name| scratch.path().join(name).exists()), [false, true, true]);
}
